package undertone.models;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import undertone.spectra.BadInputException;

/**
 * A checked value for each parameter of one model.
 *
 * @param texts by name, in the parameters' order
 */
public record Values(Map<String, String> texts) {

  /** The defaults, with the given values in their place. Refuses a bad one by its name. */
  public static Values of(String owner, List<Parameter> parameters, Map<String, String> given) {
    Map<String, String> texts = new LinkedHashMap<>();
    parameters.forEach(parameter -> texts.put(parameter.name(), parameter.standard()));
    given.forEach(
        (name, text) -> {
          if (texts.replace(name.strip(), text.strip().toLowerCase(Locale.ROOT)) == null) {
            throw new BadInputException(
                "%s has no parameter \"%s\". Its parameters are: %s"
                    .formatted(owner, name, String.join(", ", texts.keySet())));
          }
        });
    Values values = new Values(Collections.unmodifiableMap(texts));
    parameters.forEach(parameter -> parameter.check(values.text(parameter.name())));
    return values;
  }

  public String text(String name) {
    return Objects.requireNonNull(texts.get(name), name);
  }

  /** NaN where the value is a word. */
  public double number(String name) {
    return Parameter.parse(text(name));
  }

  /** A time that is given in milliseconds. */
  public double seconds(String name) {
    return number(name) / 1000;
  }

  public int whole(String name) {
    if (number(name) != Math.rint(number(name))) {
      throw refusal(name, "a whole number");
    }
    return (int) number(name);
  }

  public boolean is(String name, String word) {
    return text(name).equals(word);
  }

  public BadInputException refusal(String name, String wanted) {
    return new BadInputException(
        "%s is \"%s\", but must be %s".formatted(name, text(name), wanted));
  }
}
