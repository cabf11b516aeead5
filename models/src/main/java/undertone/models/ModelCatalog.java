package undertone.models;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import undertone.spectra.BadInputException;

/** Every closed-form spectrum, by name. */
public final class ModelCatalog {
  /** With {@link #MOST_HZ}, the frequencies over which every model stays finite. */
  public static final double LEAST_HZ = 1e-6;

  public static final double MOST_HZ = 1e12;

  private static final List<SpectrumModel> ALL =
      List.of(
          PowerLaws.PLAIN,
          PowerLaws.KNEE,
          PowerLaws.TWO,
          SynapticTrend.MODEL,
          SpikeRhythm.MODEL,
          BallAndStick.MODEL,
          Cable.MODEL);

  private ModelCatalog() {}

  public static List<SpectrumModel> all() {
    return ALL;
  }

  public static List<String> names() {
    return ALL.stream().map(SpectrumModel::name).toList();
  }

  public static SpectrumModel named(String name) {
    for (SpectrumModel model : ALL) {
      if (model.name().equalsIgnoreCase(name)) {
        return model;
      }
    }
    throw new BadInputException(
        "there is no model \"" + name + "\". The models are: " + String.join(", ", names()));
  }

  /** A model's spectrum, with parameters given as {@code key=value}. */
  public static Spectrum spectrum(String name, String... assignments) {
    return named(name).with(assignments(List.of(assignments)));
  }

  /** Splits each {@code key=value}; a later value replaces an earlier one. */
  public static Map<String, String> assignments(List<String> assignments) {
    Map<String, String> given = new HashMap<>();
    for (String assignment : assignments) {
      int split = assignment.indexOf('=');
      if (split < 1) {
        throw new BadInputException("\"" + assignment + "\" must have the form KEY=VALUE");
      }
      given.put(assignment.substring(0, split).strip(), assignment.substring(split + 1).strip());
    }
    return given;
  }
}
