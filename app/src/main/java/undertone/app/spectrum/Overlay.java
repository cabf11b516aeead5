package undertone.app.spectrum;

import java.util.Arrays;
import java.util.List;
import undertone.models.ModelCatalog;
import undertone.models.Spectrum;

/** A closed-form spectrum, to lay over a fitted one. */
public record Overlay(String name, Spectrum spectrum) {
  /** Reads NAME, or NAME:KEY=VALUE,KEY=VALUE. */
  public static Overlay parse(String text) {
    String[] parts = text.split(":", 2);
    List<String> assignments = parts.length == 1 ? List.of() : List.of(parts[1].split(",", -1));
    return new Overlay(
        text, ModelCatalog.named(parts[0].strip()).with(ModelCatalog.assignments(assignments)));
  }

  /** Models have units of their own, so each is shifted to run through the broadband. */
  double scaleFor(FittedSpectrum fitted) {
    return Math.exp(
        Arrays.stream(fitted.curveHz())
            .map(hz -> Math.log(fitted.fit.broadbandAt(hz) / spectrum.power(hz)))
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN));
  }

  /** How far the shifted model lies from the broadband. */
  double rmsDb(FittedSpectrum fitted) {
    double scale = scaleFor(fitted);
    return Math.sqrt(
        Arrays.stream(fitted.curveHz())
            .map(hz -> 10 * Math.log10(scale * spectrum.power(hz) / fitted.fit.broadbandAt(hz)))
            .map(db -> db * db)
            .average()
            .orElse(Double.NaN));
  }
}
