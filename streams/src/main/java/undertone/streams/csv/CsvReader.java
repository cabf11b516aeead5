package undertone.streams.csv;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import undertone.spectra.BadInputException;
import undertone.streams.ChannelInfo;
import undertone.streams.SignalInfo;
import undertone.streams.channels.ChannelTypes;
import undertone.streams.channels.Labels;
import undertone.streams.channels.Scaling;
import undertone.streams.delimited.TableReader;
import undertone.streams.delimited.TableReader.Row;
import undertone.streams.storage.BinaryFile;
import undertone.streams.storage.FileNames;
import undertone.streams.storage.MarkerList;
import undertone.streams.storage.MatrixReader;
import undertone.streams.storage.ReadOptions;
import undertone.streams.storage.Runs;
import undertone.streams.storage.SampleSpool;
import undertone.streams.storage.StoredRecording;
import undertone.streams.storage.StoredSignal;
import undertone.streams.text.ClockTimes;
import undertone.streams.text.Numbers;
import undertone.streams.text.TextFiles;

/** Opens a text table with a row for each sample. It is parsed once, into a spool. */
public final class CsvReader {
  private final TableReader table;
  private final CsvLayout layout;
  private final SampleSpool samples;
  private final SampleSpool stamps;
  private final List<String> warnings = new ArrayList<>();
  private final List<MarkerColumn> markers;
  private final PacketCounter counter = new PacketCounter();
  private final double[] values;

  private final boolean unixTimes;
  private long count;
  private long shortRows;
  private double firstStamp = Double.NaN;
  private double lastStamp;
  private double daysS;

  private CsvReader(Path path, TableReader table, SampleSpool samples, SampleSpool stamps) {
    this.table = table;
    this.samples = samples;
    this.stamps = stamps;
    layout = new CsvLayout(table, path, warnings);
    values = new double[layout.channels.size()];
    markers = layout.markers.stream().map(c -> new MarkerColumn(c, layout.holdsCodes(c))).toList();
    unixTimes = DeviceTables.isUnixTime(DeviceTables.typical(table, layout.time));
  }

  public static StoredRecording open(Path path, ReadOptions options) {
    SampleSpool samples = new SampleSpool();
    try (TableReader table = TableReader.open(path);
        SampleSpool stamps = new SampleSpool()) {
      return new CsvReader(path, table, samples, stamps).recording(path, options);
    } catch (RuntimeException refusal) {
      samples.close();
      throw refusal;
    }
  }

  private StoredRecording recording(Path path, ReadOptions options) {
    CsvClock.requireSource(layout, options);
    readRows();
    if (count == 0 || (table.names().isEmpty() && values.length > Math.max(256, 2 * count))) {
      throw new BadInputException(
          "it has "
              + count
              + " rows of "
              + values.length
              + " samples. A text recording has a row for each sample, and a column for each"
              + " channel");
    }
    CsvClock clock =
        new CsvClock(layout, options, new TimeColumn(stamps.finish()), firstStamp, count, warnings);
    Runs runs = clock.runs();
    List<ChannelInfo> channels = channels();
    Scaling scaling = new Scaling(options.unit());
    double[] gains = channels.stream().mapToDouble(scaling::factor).toArray();
    warnings.addAll(scaling.warnings());
    warn(runs);
    BinaryFile file = samples.finish();
    StoredSignal signal =
        new StoredSignal(
            SignalInfo.of(FileNames.stem(path), clock.rateHz(), channels),
            runs,
            () -> new MatrixReader(file, MatrixReader.Layout.spooled(0), gains));
    return new StoredRecording(
        layout.format,
        List.of(signal),
        markers.stream()
            .flatMap(c -> c.markers().sorted(1, at -> runs.timeOf((long) at)).stream())
            .sorted(MarkerList.BY_TIME)
            .toList(),
        List.of(),
        warnings,
        file);
  }

  private List<ChannelInfo> channels() {
    List<String> labels =
        Labels.unique(
            layout.channels.stream().map(CsvLayout.Column::label).toList(), values.length);
    List<ChannelInfo> channels = new ArrayList<>();
    for (CsvLayout.Column column : layout.channels) {
      channels.add(
          ChannelInfo.of(labels.get(channels.size()), ChannelInfo.Type.EEG, column.unit()));
    }
    return ChannelTypes.guess(channels);
  }

  private void readRows() {
    int usualCells = 0;
    for (Row row = table.next(); row != null; ) {
      Row next = table.next();
      if (next == null && count > 0 && isCutOrFooter(row, usualCells)) {
        warnings.add("The last line, " + row.line() + ", is not a whole row, and is left out.");
      } else if (readRow(row)) {
        usualCells = row.cells().size();
      }
      row = next;
    }
  }

  private boolean isCutOrFooter(Row row, int usualCells) {
    int last = row.cells().size() - 1;
    boolean lastIsSample = layout.channels.get(values.length - 1).index() == last;
    if (!row.ended() && (last + 1 < usualCells || (lastIsSample && row.text(last).matches("-?")))) {
      return true;
    }
    // A row of totals, or a word to mark the end.
    String first = row.text(0);
    return !layout.markers.contains(0)
        && first.chars().noneMatch(Character::isDigit)
        && !Numbers.isMissing(first)
        && (layout.time == 0 || layout.counter == 0 || layout.channels.get(0).index() == 0);
  }

  /** False for a row that holds only an event. */
  private boolean readRow(Row row) {
    table.requireFits(row);
    if (count == 0 && layout.device && row.cells().stream().allMatch(c -> Numbers.parse(c) == 0)) {
      return false; // OpenBCI's GUI has written this in place of the names.
    }
    boolean anyCell = false;
    for (int c = 0; c < values.length; c++) {
      int column = layout.channels.get(c).index();
      values[c] = table.number(row, column);
      anyCell |= !row.text(column).isEmpty();
    }
    boolean marked = false;
    for (MarkerColumn column : markers) {
      marked |= column.add(count, row.text(column.index), !anyCell);
    }
    if (!anyCell && (marked || layout.device)) {
      return false;
    }
    shortRows += row.cells().size() <= layout.channels.get(values.length - 1).index() ? 1 : 0;
    for (double value : values) {
      samples.add(value);
    }
    if (layout.time >= 0) {
      stamps.add(stamp(row));
    }
    if (layout.counter >= 0) {
      counter.add(Numbers.parse(row.text(layout.counter)));
    }
    count++;
    return true;
  }

  /** From the first stamp. A row without one shares the stamp of the row above. */
  private double stamp(Row row) {
    String cell = row.text(layout.time);
    double stamp = layout.clockTimes ? ClockTimes.seconds(cell) : table.number(row, layout.time);
    if (Double.isNaN(stamp)) {
      if (!Numbers.isMissing(cell)) {
        throw table.refusal(row.line(), TextFiles.quote(cell) + " is not a time");
      }
      return lastStamp;
    }
    if (unixTimes && !DeviceTables.isUnixTime(stamp)) {
      return lastStamp; // A zero in place of a stamp, or one that is cut short.
    }
    firstStamp = Double.isNaN(firstStamp) ? stamp : firstStamp;
    boolean dateless = layout.clockTimes && stamp < 2 * ClockTimes.DAY_S;
    if (dateless && stamp + daysS - firstStamp < lastStamp - ClockTimes.DAY_S / 2) {
      daysS += ClockTimes.DAY_S;
    }
    lastStamp = stamp + daysS - firstStamp;
    if (Math.abs(lastStamp) > 1e20) {
      throw table.refusal(row.line(), TextFiles.quote(cell) + " is too large for a time");
    }
    return lastStamp;
  }

  private void warn(Runs runs) {
    for (MarkerColumn column : markers) {
      if (column.analog()) {
        warnings.add("Column " + (column.index + 1) + " changes too often to hold markers.");
      }
    }
    if (shortRows > 0) {
      warnings.add(shortRows + " rows have too few cells: the missing samples have no value.");
    }
    if (counter.skips() > runs.count() - 1) {
      warnings.add(
          "The sample counter skips in "
              + (counter.skips() - runs.count() + 1)
              + " places where the times show no gap. Samples were lost there, and the rows are"
              + " joined.");
    }
    if (table.guessedCodePage()) {
      warnings.add("The text is not Unicode: it is read as Windows-1252. Check the labels.");
    }
  }
}
