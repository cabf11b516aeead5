package undertone.models;

import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A family of closed-form spectra.
 *
 * @param unit of its power
 */
public record SpectrumModel(
    String name,
    String summary,
    String unit,
    List<Parameter> parameters,
    Function<Values, Spectrum> form) {

  /** The paper's values, with the given ones in their place. */
  public Values values(Map<String, String> given) {
    return Values.of(name, parameters, given);
  }

  /** The spectrum with the paper's values, and the given ones in their place. */
  public Spectrum with(Map<String, String> given) {
    return form.apply(values(given));
  }
}
