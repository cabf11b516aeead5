package undertone.app.study;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.Map;
import undertone.app.settings.Plan;
import undertone.app.settings.Range;
import undertone.app.settings.Settings;

/** The choices that must agree between signals for their exponents to be compared. */
record FitMethod(String preset, Range bandHz, String model) {
  static FitMethod of(Plan plan) {
    return new FitMethod(
        plan.settings().text("preset"),
        plan.spec().fit().bandHz(),
        plan.spec().fit().model().word());
  }

  Config config() {
    return ConfigFactory.parseMap(Map.of("band", bandHz.text(), "model", model), "the study");
  }

  /** All that a reader needs to know of a plan before pooling its results with another's. */
  static String describe(Plan plan) {
    FitMethod method = of(plan);
    return "%s, %s Hz, model %s, amplitude at %s Hz, montage %s"
        .formatted(
            method.preset,
            method.bandHz.text(),
            method.model,
            Settings.plain(plan.description().amplitudeAtHz()),
            plan.settings().text("montage"));
  }
}
