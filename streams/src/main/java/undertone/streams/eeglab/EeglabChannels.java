package undertone.streams.eeglab;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import undertone.streams.ChannelInfo;
import undertone.streams.channels.ChannelTypes;
import undertone.streams.channels.Labels;
import undertone.streams.channels.Units;

/** What {@code chanlocs} says of each channel. EEGLAB has no units: it works in microvolts. */
final class EeglabChannels {
  private EeglabChannels() {}

  static List<ChannelInfo> read(SetFields fields, int count, List<String> warnings) {
    int listed = fields.count("chanlocs.labels");
    if (listed != 0 && listed != count) {
      // Which of them is missing or spare cannot be told, and a shifted label is worse than none.
      warnings.add(
          "The set lists %d channel locations for %d channels, so its labels and positions are not used."
              .formatted(listed, count));
      return read(new SetFields(), count, warnings);
    }
    List<String> given =
        IntStream.range(0, count).mapToObj(c -> fields.label("chanlocs.labels", c)).toList();
    List<String> labels = Labels.unique(given, count);
    List<ChannelInfo> channels = new ArrayList<>();
    List<String> types = new ArrayList<>();
    for (int c = 0; c < count; c++) {
      double[] at = position(fields, c);
      channels.add(
          new ChannelInfo(
              labels.get(c), ChannelInfo.Type.EEG, Units.MICROVOLTS, false, at[0], at[1], at[2]));
      types.add(fields.text("chanlocs.type", c));
    }
    return ChannelTypes.declare(ChannelTypes.guess(channels), types, "the set", warnings);
  }

  /** With x to the right, y to the nose and z up. EEGLAB's nose points along +X, unless it says. */
  private static double[] position(SetFields fields, int channel) {
    double x = fields.number("chanlocs.X", channel);
    double y = fields.number("chanlocs.Y", channel);
    double z = fields.number("chanlocs.Z", channel);
    if (Double.isNaN(x + y + z)) {
      // Polar: degrees clockwise from +X, and a radius that is 0.5 at the level of the ears.
      double theta = Math.toRadians(fields.number("chanlocs.theta", channel));
      double fromVertex = Math.PI * fields.number("chanlocs.radius", channel);
      x = Math.sin(fromVertex) * Math.cos(theta);
      y = -Math.sin(fromVertex) * Math.sin(theta);
      z = Math.cos(fromVertex);
    }
    if (Double.isNaN(x + y + z) || (x == 0 && y == 0 && z == 0)) {
      return new double[] {Double.NaN, Double.NaN, Double.NaN};
    }
    return switch (fields.text("chaninfo.nosedir", 0).toUpperCase(Locale.ROOT)) {
      case "+Y" -> new double[] {x, y, z};
      case "-Y" -> new double[] {-x, -y, z};
      case "-X" -> new double[] {y, -x, z};
      default -> new double[] {-y, x, z};
    };
  }
}
