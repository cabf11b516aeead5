package undertone.streams.csv;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import undertone.streams.channels.Units;
import undertone.streams.csv.CsvLayout.Column;
import undertone.streams.delimited.TableReader;
import undertone.streams.text.Numbers;

/** The tables that devices' own programs write, whose columns and units are known. */
final class DeviceTables {
  private static final Pattern CHANNEL_COUNT =
      Pattern.compile("(?i)Number of channels *= *(\\d{1,3})");
  private static final int ACCELEROMETER_AXES = 3;

  /** Where a BrainFlow board's EEG lies. */
  private record Board(String name, int firstColumn, int channels, List<Integer> ratesHz) {}

  private static final List<Integer> MUSE_RATES_HZ = List.of(220, 256);

  /** BrainFlow names no columns, but the place of the time stamp tells most boards apart. */
  private static final Map<Integer, Board> BOARDS_BY_TIME_COLUMN =
      Map.of(
          6, new Board("Muse or BrainBit", 1, 4, List.of(250, 256)),
          13, new Board("Ganglion", 1, 4, List.of(200)),
          17, new Board("Unicorn", 0, 8, List.of(250)),
          22, new Board("Cyton", 1, 8, List.of(250, 1000)),
          23, new Board("Ganglion with WiFi", 1, 4, List.of(1600)),
          30, new Board("Cyton with Daisy", 1, 16, List.of(125, 250, 1000)),
          33, new Board("FreeEEG32", 1, 32, List.of(512)));

  private DeviceTables() {}

  /** Corrects a layout that was made from the columns' names, if a known program wrote them. */
  static void recognise(CsvLayout layout, TableReader table, Path file, List<String> warnings) {
    String preamble = String.join("\n", table.preamble());
    List<String> names = table.names();
    if (has(names, "EXG Channel 0")) {
      keep(layout, "OpenBCI GUI", "(?i)EXG Channel \\d+", "(?i)Accel Channel \\d");
    } else if (preamble.contains("OpenBCI Raw") && names.isEmpty()) {
      oldOpenBci(layout, table, preamble);
    } else if (has(names, "RAW_TP9") || has(names, "RAW TP9")) {
      keep(layout, "Mind Monitor", "(?i)(RAW|AUX)[_ ].*", "(?i)(Accelerometer|Gyro)[_ ].");
      layout.deviceRatesHz = MUSE_RATES_HZ;
    } else if (has(names, "timestamps") && has(names, "TP9") && has(names, "AF7")) {
      keep(layout, "muselsl", ".+", "");
      layout.deviceRatesHz = MUSE_RATES_HZ;
    } else if (has(names, "EEG.Counter")) {
      keep(layout, "Emotiv", "EEG\\.[A-Z]{1,2}p?(\\d+|z)", "");
    } else if (has(names, "COUNTER") && has(names, "INTERPOLATED")) {
      keep(layout, "Emotiv", "[A-Z]{1,2}p?(\\d+|z)", "");
      // Its stamps are split into whole seconds and milliseconds.
      layout.time = Double.isNaN(layout.declaredRateHz) ? layout.time : -1;
    } else if (NeuroelectricsTable.wrote(file, table)) {
      NeuroelectricsTable.describe(layout, table, file, warnings);
    } else if (names.stream().allMatch(name -> name.matches("\\d*"))) {
      brainFlow(layout, table, warnings);
    }
  }

  private static boolean has(List<String> names, String name) {
    return names.stream().anyMatch(name::equalsIgnoreCase);
  }

  private static void keep(CsvLayout layout, String program, String eeg, String others) {
    layout.format = program + CsvLayout.SUFFIX;
    layout.device = true;
    layout.channels.removeIf(c -> !c.label().matches(eeg) && !c.label().matches(others));
    layout.channels.replaceAll(
        c -> c.label().matches(eeg) && c.unit().isEmpty() ? electrode(c.index(), c.label()) : c);
  }

  private static Column electrode(int column, String label) {
    return new Column(column, label, Units.MICROVOLTS);
  }

  /** A counter, the EEG, three axes of acceleration, then perhaps the time as text and in ms. */
  private static void oldOpenBci(CsvLayout layout, TableReader table, String preamble) {

    int last = table.width() - 1;
    boolean stamped = isUnixTime(typical(table, last));
    int numbers = layout.channels.size() - 1 - (stamped ? 1 : 0);
    Matcher declared = CHANNEL_COUNT.matcher(preamble);
    int count =
        declared.find()
            ? Integer.parseInt(declared.group(1))
            : numbers % 4 == 0 ? numbers : numbers - ACCELEROMETER_AXES;
    layout.format = "OpenBCI GUI" + CsvLayout.SUFFIX;
    layout.device = true;
    layout.counter = 0;
    layout.channels.clear();
    for (int c = 0; c < Math.min(count, numbers); c++) {
      layout.channels.add(electrode(c + 1, "EXG Channel " + c));
    }
    if (stamped) {
      layout.time = last;
      layout.timeUnitS = Double.NaN;
      layout.clockTimes = false;
    }
  }

  /** The time stamp is last but for the marker, which early versions did not have. */
  private static void brainFlow(CsvLayout layout, TableReader table, List<String> warnings) {

    int last = table.width() - 1;
    int time = isUnixSeconds(typical(table, last - 1)) ? last - 1 : last;
    if (time < 2 || !isUnixSeconds(typical(table, time))) {
      return;
    }
    int index = !table.names().isEmpty() && layout.name(0).isEmpty() ? 1 : 0;
    Board board = BOARDS_BY_TIME_COLUMN.get(time - index);
    boolean counted = typical(table, index) % 1 == 0;
    if (board == null || (board.firstColumn() == 1 && !counted)) {
      unknownBoard(layout, time, index + (counted ? 1 : 0), warnings);
    } else {
      layout.format = "BrainFlow (" + board.name() + ")" + CsvLayout.SUFFIX;
      layout.channels.clear();
      for (int c = 0; c < board.channels(); c++) {
        layout.channels.add(electrode(index + board.firstColumn() + c, ""));
      }
      layout.deviceRatesHz = board.ratesHz();
      layout.counter = board.firstColumn() == 1 ? index : -1;
    }
    layout.device = true;
    layout.time = time;
    layout.timeUnitS = 1;
    if (time < last) {
      layout.markers.add(last);
    }
  }

  private static void unknownBoard(CsvLayout layout, int time, int from, List<String> warnings) {
    layout.channels.clear();
    for (int column = from; column < time; column++) {
      layout.channels.add(new Column(column, "", ""));
    }
    warnings.add(
        "This looks like BrainFlow's table for a board that is not known. Columns "
            + (from + 1)
            + " to "
            + time
            + " are read as channels: choose the EEG among them with --channels.");
  }

  /** A column's value some way down: devices start with a row of zeros. */
  static double typical(TableReader table, int column) {
    return Numbers.parse(table.firstRows().get(table.firstRows().size() / 2).text(column));
  }

  private static boolean isUnixSeconds(double value) {
    return unixUnitS(value) == 1;
  }

  static boolean isUnixTime(double value) {
    return !Double.isNaN(unixUnitS(value));
  }

  /** The unit in which this is a date from 2001 to 2096; NaN if it is none. */
  static double unixUnitS(double value) {
    for (double unitS : new double[] {1, 1e-3, 1e-6, 1e-9}) {
      if (value * unitS >= 1e9 && value * unitS < 4e9) {
        return unitS;
      }
    }
    return Double.NaN;
  }
}
