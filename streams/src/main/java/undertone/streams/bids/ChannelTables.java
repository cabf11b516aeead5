package undertone.streams.bids;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import undertone.spectra.BadInputException;
import undertone.streams.ChannelInfo;
import undertone.streams.SignalInfo;
import undertone.streams.channels.ChannelTypes;
import undertone.streams.channels.DeclaredFilters;
import undertone.streams.channels.Labels;
import undertone.streams.channels.Units;
import undertone.streams.delimited.TextTable;
import undertone.streams.text.Numbers;

/** What BIDS' channels.tsv and electrodes.tsv say of each channel. */
final class ChannelTables {
  private static final Pattern GRID = Pattern.compile("\\[?(\\d{1,3}) ?[xX] ?(\\d{1,3})]?");

  private final NamedRows channels;
  private final NamedRows electrodes;
  private final List<String> warnings;
  private final List<String> unlisted = new ArrayList<>();
  private final List<String> otherUnit = new ArrayList<>();

  ChannelTables(@Nullable Path channels, @Nullable Path electrodes, List<String> warnings) {
    this.channels = new NamedRows(channels);
    this.electrodes = new NamedRows(electrodes);
    this.warnings = warnings;
  }

  /** {@code implanted} says that channels of no stated type are intracranial. */
  SignalInfo describe(SignalInfo signal, DeclaredFilters mains, boolean implanted) {
    List<ChannelInfo> described = new ArrayList<>();
    DeclaredFilters filters = mains.and(DeclaredFilters.of(signal));
    for (ChannelInfo channel : signal.channels()) {
      ChannelInfo info = describe(channel, implanted);
      described.add(info);
      if (info.neural() && !info.bad() && channels.has(info)) {
        filters = filters.and(filters(info));
      }
    }
    int columns = signal.gridColumns() > 0 ? signal.gridColumns() : gridColumns(described);
    return filters.describe(signal.name(), signal.rateHz(), described, columns);
  }

  private ChannelInfo describe(ChannelInfo channel, boolean implanted) {
    ChannelInfo.Type type = channel.type();
    if (channels.has(channel)) {
      type = declaredType(channel);
      double factor = Units.microvolts(channels.text(channel, "units"));
      boolean differs = !Double.isNaN(factor) && factor != Units.microvolts(channel.unit());
      if (differs && type != ChannelInfo.Type.OTHER) {
        otherUnit.add(channel.label());
      }
    } else {
      type = implanted && channel.neural() ? ChannelInfo.Type.INTRACRANIAL : type;
      if (channels.exists() && channel.neural()) {
        unlisted.add(channel.label());
      }
    }
    boolean placed = !Double.isNaN(electrodes.number(channel, "x"));
    return new ChannelInfo(
        channel.label(),
        type,
        channel.unit(),
        channel.bad() || channels.text(channel, "status").equalsIgnoreCase("bad"),
        electrodes.exists() ? electrodes.number(channel, "x") : channel.x(),
        electrodes.exists() ? electrodes.number(channel, "y") : channel.y(),
        placed ? electrodes.number(channel, "z") : electrodes.exists() ? Double.NaN : channel.z());
  }

  private ChannelInfo.Type declaredType(ChannelInfo channel) {
    String text = channels.text(channel, "type");
    if (Numbers.isMissing(text) || Units.isOtherQuantity(channel.unit())) {
      return channel.type();
    }
    ChannelInfo.Type declared = ChannelTypes.declared(text);
    if (declared == ChannelInfo.Type.EEG) {
      // Converters type every channel of an EDF file as EEG, the ECG too.
      return Units.type(channel.label(), text, channel.unit());
    }
    return declared == null ? ChannelInfo.Type.OTHER : declared;
  }

  private DeclaredFilters filters(ChannelInfo channel) {
    double low = channels.number(channel, "low_cutoff");
    double high = channels.number(channel, "high_cutoff");
    double notch = channels.number(channel, "notch");
    // Data sets differ on which of the two is the high-pass.
    return low > high
        ? new DeclaredFilters(high, low, notch)
        : new DeclaredFilters(low, high, notch);
  }

  /** Only a square grid of all the neural channels is sure to be numbered row by row. */
  private int gridColumns(List<ChannelInfo> described) {
    List<ChannelInfo> neural = described.stream().filter(ChannelInfo::neural).toList();
    List<String> sizes =
        neural.stream().map(channel -> electrodes.text(channel, "dimension")).distinct().toList();
    Matcher grid = GRID.matcher(sizes.size() == 1 ? sizes.get(0) : "");
    int side =
        grid.matches() && grid.group(1).equals(grid.group(2)) ? Integer.parseInt(grid.group(1)) : 0;
    return side * side == neural.size() ? side : 0;
  }

  void warnOfMismatches() {
    if (!unlisted.isEmpty()) {
      warnings.add("channels.tsv does not list " + Labels.some(unlisted) + ".");
    }
    if (!otherUnit.isEmpty()) {
      warnings.add(
          "channels.tsv gives another unit than the recording for "
              + Labels.some(otherUnit)
              + ", and is not followed. If it is right, set --unit.");
    }
  }

  /** A table's rows by their {@code name}, whose case counts only where two differ by it. */
  private static final class NamedRows {
    private final @Nullable TextTable table;
    private final Map<String, Integer> rows = new HashMap<>();
    private final Map<String, Integer> columns = new HashMap<>();

    NamedRows(@Nullable Path file) {
      table = file == null ? null : TextTable.read(file);
      if (table != null) {
        int name = table.column("name");
        if (name < 0) {
          throw new BadInputException(file + " has no column named name: mend it, or move it away");
        }
        List<String> names = new ArrayList<>();
        for (int row = 0; row < table.size(); row++) {
          names.add(table.text(row, name));
        }
        List<String> labels = Labels.unique(names, names.size());
        for (int row = 0; row < labels.size(); row++) {
          rows.put(labels.get(row), row);
          rows.putIfAbsent(loose(labels.get(row)), row);
        }
      }
    }

    /** Converters drop the dots that pad a label, and EDF's type prefix. */
    private static String loose(String label) {
      return "\n" + label.toLowerCase(Locale.ROOT).replaceAll("^(eeg|pol) |\\.", "");
    }

    boolean exists() {
      return table != null;
    }

    private int row(ChannelInfo channel) {
      Integer exact = rows.get(channel.label());
      return exact != null ? exact : exists() ? rows.getOrDefault(loose(channel.label()), -1) : -1;
    }

    boolean has(ChannelInfo channel) {
      return row(channel) >= 0;
    }

    String text(ChannelInfo channel, String column) {
      return table == null || !has(channel)
          ? ""
          : table.text(row(channel), columns.computeIfAbsent(column, table::column));
    }

    double number(ChannelInfo channel, String column) {
      return Numbers.parse(text(channel, column));
    }
  }
}
