package undertone.dashboards.web;

import java.util.List;
import java.util.Map;
import undertone.spectra.BadInputException;

/** The model spectra that a user can lay over a measured one. */
public interface Overlays {
  Overlays NONE =
      new Overlays() {
        @Override
        public List<Model> models() {
          return List.of();
        }

        @Override
        public double[] power(
            String model, Map<String, String> parameters, double[] frequenciesHz) {
          throw new BadInputException("there is no model named " + model);
        }
      };

  /** A model as the page offers it. */
  record Model(String name, String description, List<Parameter> parameters) {}

  /** One of a model's settings, with its default. */
  record Parameter(String name, String value, String description) {}

  List<Model> models();

  /**
   * A model's power, in any unit.
   *
   * @param parameters those that the user has set, by name
   * @throws BadInputException for an unknown model or an impossible parameter
   */
  double[] power(String model, Map<String, String> parameters, double[] frequenciesHz);
}
