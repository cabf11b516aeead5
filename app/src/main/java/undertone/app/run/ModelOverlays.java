package undertone.app.run;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import undertone.dashboards.web.Overlays;
import undertone.models.ModelCatalog;
import undertone.models.SpectrumModel;

/** Offers every closed-form spectrum to the page. */
final class ModelOverlays implements Overlays {
  @Override
  public List<Model> models() {
    return ModelCatalog.all().stream().map(ModelOverlays::offer).toList();
  }

  private static Model offer(SpectrumModel model) {
    return new Model(
        model.name(),
        model.summary(),
        model.parameters().stream()
            .map(p -> new Parameter(p.name(), p.standard(), p.meaning() + " (" + p.allowed() + ")"))
            .toList());
  }

  @Override
  public double[] power(String model, Map<String, String> parameters, double[] frequenciesHz) {
    return Arrays.stream(frequenciesHz)
        .map(ModelCatalog.named(model).with(parameters)::power)
        .toArray();
  }
}
