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
  SignalInfo describe(SignalInfo signal, double mainsHz, boolean implanted) {
    List<ChannelInfo> located =
        signal.channels().stream().map(channel -> describe(channel, implanted)).toList();
    List<String> types = located.stream().map(this::type).toList();
    List<ChannelInfo> described = ChannelTypes.declare(located, types, "channels.tsv", warnings);
    described.forEach(this::check);
    DeclaredFilters common =
        new DeclaredFilters(Double.NaN, Double.NaN, mainsHz)
            .and(DeclaredFilters.of(signal, List.of()));
    double notchHz = DeclaredFilters.mainsHz(described.stream().map(this::filters).toList());
    return new SignalInfo(
        signal.name(),
        signal.rateHz(),
        described,
        signal.highPassHz(),
        signal.lowPassHz(),
        Double.isNaN(common.mainsHz()) ? notchHz : common.mainsHz(),
        signal.gridColumns() > 0 ? signal.gridColumns() : gridColumns(described));
  }

  private ChannelInfo describe(ChannelInfo channel, boolean implanted) {
    DeclaredFilters filters = DeclaredFilters.of(channel).and(filters(channel));
    boolean inside = implanted && channel.neural() && type(channel).isEmpty();
    boolean placed = !Double.isNaN(electrodes.number(channel, "x"));
    return new ChannelInfo(
        channel.label(),
        inside ? ChannelInfo.Type.INTRACRANIAL : channel.type(),
        channel.unit(),
        channel.bad() || channels.text(channel, "status").equalsIgnoreCase("bad"),
        electrodes.exists() ? electrodes.number(channel, "x") : channel.x(),
        electrodes.exists() ? electrodes.number(channel, "y") : channel.y(),
        placed ? electrodes.number(channel, "z") : electrodes.exists() ? Double.NaN : channel.z(),
        filters.highPassHz(),
        filters.lowPassHz(),
        channel.reason());
  }

  /** BIDS has a word for every neural type, so any other is not neural. */
  private String type(ChannelInfo channel) {
    String text = channels.text(channel, "type");
    return Numbers.isMissing(text) ? "" : ChannelTypes.declared(text) == null ? "OTHER" : text;
  }

  private void check(ChannelInfo channel) {
    double factor = Units.microvolts(channels.text(channel, "units"));
    if (channel.neural() && channels.exists() && !channels.has(channel)) {
      unlisted.add(channel.label());
    } else if (channel.neural()
        && !Double.isNaN(factor)
        && factor != Units.microvolts(channel.unit())) {
      otherUnit.add(channel.label());
    }
  }

  /** Data sets differ on which of the two cutoffs is the high-pass. */
  private DeclaredFilters filters(ChannelInfo channel) {
    return new DeclaredFilters(
            channels.number(channel, "low_cutoff"),
            channels.number(channel, "high_cutoff"),
            channels.number(channel, "notch"))
        .inOrder();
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
