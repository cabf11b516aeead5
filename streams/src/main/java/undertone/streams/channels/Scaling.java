package undertone.streams.channels;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import undertone.streams.ChannelInfo;

/** Brings a source's channels to microvolts, and keeps track of the units that it had to assume. */
public final class Scaling {
  private final double override;
  private final Map<String, List<String>> labelsByUnknownUnit = new LinkedHashMap<>();

  /** Takes the value of {@code --unit}, which stands in for every voltage or unknown unit. */
  public Scaling(@Nullable String unit) {
    override = unit == null ? Double.NaN : Units.ofFlag(unit);
  }

  /** What to multiply the channel's values by; 1 for a quantity that is no voltage. */
  public double factor(ChannelInfo channel) {
    double declared = Units.microvolts(channel.unit());
    boolean known = !Double.isNaN(declared);
    if (!known && !channel.neural()) {
      return 1;
    }
    if (!Double.isNaN(override)) {
      return override;
    }
    if (!known) {
      labelsByUnknownUnit
          .computeIfAbsent(channel.unit().strip(), unit -> new ArrayList<>())
          .add(channel.label());
    }
    return known ? declared : 1;
  }

  /** One line for each unit that was blank or unknown. */
  public List<String> warnings() {
    List<String> lines = new ArrayList<>();
    labelsByUnknownUnit.forEach(
        (unit, labels) ->
            lines.add(
                (unit.isEmpty() ? "No unit is given" : "The unit \"" + unit + "\" is unknown")
                    + " for "
                    + Labels.some(labels)
                    + ": uV is assumed. If that is wrong, set --unit."));
    return lines;
  }
}
