package undertone.streams.csv;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import undertone.spectra.BadInputException;
import undertone.streams.RecordingLimits;
import undertone.streams.channels.ChannelTypes;
import undertone.streams.channels.Labels;
import undertone.streams.channels.Units;
import undertone.streams.delimited.TableReader;
import undertone.streams.text.ClockTimes;
import undertone.streams.text.Numbers;

/** What each column of a text recording is. A column that is absent has the index -1. */
public final class CsvLayout {
  public static final String SUFFIX = " table";

  private static final Pattern UNIT_IN_BRACKETS = Pattern.compile("(.*?) ?[(\\[]([^(\\[]+)[)\\]]");
  private static final Pattern UNIT_AT_END = Pattern.compile(".+[ _/]([^ _/]?V|[mun]v)");
  private static final Pattern TIME =
      Pattern.compile(
          "(?:(?:lsl|unix|utc|epoch|elapsed|relative|sample|eeg|original|date) ?)?"
              + "(?:t|times?|time ?stamps?|ts|zeit|temps|tiempo|tempo|tijd|elapsed|(?=sec|ms$))"
              + "(?: ?(?:in )?(s|secs?|seconds?|ms|msec|millis|milliseconds?|[uµμ]s|microseconds?"
              + "|ns|nanoseconds?|min|minutes?))?(?: (?:formatted|utc|unix|\\d+ ?hz))?");
  private static final Pattern COUNTER =
      Pattern.compile(
          "(eeg )?(#|n|no|nr|id|idx|index|row|unnamed 0|counter|frame|epoch|samples?"
              + "|(sample|packet|package|sequence) ?(index|number|num|no|id|count|counter))");
  private static final Pattern LABELS =
      Pattern.compile(
          "labels?|class|condition|annotations?|trial ?type|elements|notes?|comments?|stage");
  private static final Pattern RATE =
      Pattern.compile(
          "(?i)\\b(?:sampl(?:e|ing)[ _]?(?:rate|freq\\w*)|sampling(?=:)|srate|sfreq|fs)\\b[^\\d,;]{0,12}"
              + "(\\d+(?:[.,]\\d+)?) ?(k?)");

  record Column(int index, String label, String unit) {}

  String format = "text" + SUFFIX;
  final List<Column> channels = new ArrayList<>();
  final List<Integer> markers = new ArrayList<>();
  int time = -1;
  int counter = -1;

  /** Seconds in one unit of the time column; NaN where nothing says. */
  double timeUnitS = Double.NaN;

  boolean clockTimes;

  /** As a comment above the table declares it; NaN where none does. */
  double declaredRateHz = Double.NaN;

  /** A known device wrote it, whose stamps show when samples arrived, not when they were taken. */
  boolean device;

  /** The rates at which that device can sample, in rising order; none where they are unknown. */
  List<Integer> deviceRatesHz = List.of();

  private final TableReader table;

  CsvLayout(TableReader table, Path file, List<String> warnings) {
    this.table = table;
    if (table.firstRows().isEmpty()) {
      throw new BadInputException("it has no rows of numbers, so it is not a recording");
    }
    refuseOtherTables();
    Matcher rate = RATE.matcher(String.join(";", table.preamble()));
    if (rate.find()) {
      double rateHz = Numbers.parse(rate.group(1)) * (rate.group(2).isEmpty() ? 1 : 1000);
      declaredRateHz = RecordingLimits.isRate(rateHz) ? rateHz : Double.NaN;
    }
    List<String> skipped = new ArrayList<>();
    for (int column = 0; column < table.width(); column++) {
      classify(column, skipped);
    }
    DeviceTables.recognise(this, table, file, warnings);
    if (!device) {
      findUnnamedAxis(warnings);
      findUnnamedDate(warnings);
      if (!skipped.isEmpty()) {
        warnings.add("Columns with no numbers at the start are left out: " + Labels.some(skipped));
      }
    }
    if (channels.isEmpty()) {
      throw new BadInputException("it has no column of samples, so it is not a recording");
    }
    if (channels.size() > RecordingLimits.CHANNELS) {
      throw new BadInputException(
          "it has "
              + channels.size()
              + " columns of samples. A text recording has up to "
              + RecordingLimits.CHANNELS
              + ", one for each channel, and a row for each sample");
    }
  }

  private void refuseOtherTables() {
    if (key(name(0)).equals("onset") && key(name(1)).equals("duration")) {
      throw new BadInputException("it holds events: give it as --events, beside a recording");
    }
    if (key(name(0)).matches("(f|freq|freqs|frequency)( hz)?|hz")) {
      throw new BadInputException("it holds a spectrum, not a recording: use `undertone fit`");
    }
  }

  String name(int column) {
    return column < table.names().size() ? table.names().get(column) : "";
  }

  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}#]+", " ").strip();
  }

  private void classify(int column, List<String> skipped) {
    String name = name(column);
    String key = key(name);
    int numbers = 0;
    int clocks = 0;
    int words = 0;
    for (TableReader.Row row : table.firstRows()) {
      String cell = row.text(column);
      if (!Double.isNaN(Numbers.parse(cell, '.')) || !Double.isNaN(Numbers.parse(cell, ','))) {
        numbers++;
      } else if (!Double.isNaN(ClockTimes.seconds(cell))) {
        clocks++;
      } else if (!Numbers.isMissing(cell)) {
        words++;
      }
    }
    Matcher timeName = TIME.matcher(key);
    // T, like T3, could be a channel; the first column is where a time belongs.
    boolean named = timeName.matches() && !key.isEmpty() && (!key.equals("t") || time < 0);
    if (clocks > numbers + words) {
      takeTime(column, 1, true);
    } else if (named && numbers > words) {
      takeTime(column, unitS(timeName.group(1)), false);
    } else if (isMarkers(key, name)) {
      markers.add(column);
    } else if (COUNTER.matcher(key).matches() && numbers > words) {
      counter = counter < 0 ? column : counter;
    } else if (words > 10 * numbers) {
      skipped.add(name.isEmpty() ? "column " + (column + 1) : name);
    } else if (numbers > 0 || !name.isEmpty()) {
      channels.add(channel(column, name));
    }
  }

  /** Whether a column of markers is a trigger line, which rests at some value between its codes. */
  boolean holdsCodes(int column) {
    return !LABELS.matcher(key(name(column))).matches();
  }

  private static boolean isMarkers(String key, String name) {
    return ChannelTypes.isTrigger(name)
        || LABELS.matcher(key).matches()
        || key.equals("markervalueint");
  }

  /** The first time column is used, but a number is preferred to a clock's text. */
  private void takeTime(int column, double unitS, boolean clock) {
    if (time < 0 || (clockTimes && !clock)) {
      time = column;
      timeUnitS = unitS;
      clockTimes = clock;
    }
  }

  private static double unitS(@Nullable String unit) {
    if (unit == null) {
      return Double.NaN;
    }
    if (unit.startsWith("s") || unit.startsWith("min")) {
      return unit.startsWith("s") ? 1 : 60;
    }
    return unit.startsWith("n") ? 1e-9 : unit.matches("ms.*|milli.*") ? 1e-3 : 1e-6;
  }

  private static Column channel(int column, String name) {
    Matcher bracket = UNIT_IN_BRACKETS.matcher(name.length() < 200 ? name : "");
    Matcher suffix = UNIT_AT_END.matcher(name.length() < 200 ? name : "");
    String label = name;
    String unit = "";
    if (bracket.matches() && isUnit(bracket.group(2))) {
      label = bracket.group(1);
      unit = bracket.group(2);
    } else if (suffix.matches() && isUnit(suffix.group(1))) {
      unit = suffix.group(1);
    } else if (name.length() > 1 && !Double.isNaN(Units.microvolts(name))) {
      unit = name;
    }
    return new Column(column, label, unit);
  }

  private static boolean isUnit(String text) {
    return !Double.isNaN(Units.microvolts(text)) || Units.isOtherQuantity(text);
  }

  /** A column of Unix times is the time, wherever it stands and whatever it is called. */
  private void findUnnamedDate(List<String> warnings) {
    for (Column channel : List.copyOf(channels)) {
      double[] values =
          table.firstRows().stream()
              .mapToDouble(row -> Numbers.parse(row.text(channel.index())))
              .toArray();
      boolean dates =
          Arrays.stream(values).allMatch(DeviceTables::isUnixTime)
              && values[values.length - 1] > values[0]
              && IntStream.range(1, values.length).allMatch(i -> values[i] >= values[i - 1]);
      if (time < 0 && channels.size() > 1 && dates) {
        time = channel.index();
        channels.remove(channel);
        warnings.add("Column " + (time + 1) + " holds dates, so it is taken as the time.");
      }
    }
  }

  /** Leading columns that only ever rise are a row number or a time, whatever they are called. */
  private void findUnnamedAxis(List<String> warnings) {
    while (channels.size() > 1 && channels.get(0).index() < 2 && channels.get(0).unit().isEmpty()) {
      int column = channels.get(0).index();
      double[] values =
          table.firstRows().stream().mapToDouble(row -> Numbers.parse(row.text(column))).toArray();
      int rises = 0;
      int byOne = 0;
      for (int i = 1; i < values.length; i++) {
        rises += values[i] > values[i - 1] ? 1 : 0;
        byOne += values[i] == values[i - 1] + 1 ? 1 : 0;
      }
      boolean unnamed = name(column).isEmpty();
      boolean sure = values.length >= (unnamed ? 3 : 100) && rises >= 0.99 * (values.length - 1);
      if (sure && byOne >= 0.99 * (values.length - 1) && (unnamed || time < 0)) {
        counter = column;
      } else if (time < 0 && (sure || DeviceTables.isUnixTime(values[0]))) {
        time = column;
      } else {
        return;
      }
      channels.remove(0);
      if (table.names().isEmpty() || !unnamed) {
        warnings.add(
            "Column "
                + (column + 1)
                + " only rises, so it is taken as "
                + (time == column ? "the time." : "a count of samples."));
      }
    }
  }
}
