package undertone.streams.eeglab;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import undertone.spectra.BadInputException;
import undertone.streams.RecordingLimits;
import undertone.streams.channels.TriggerCodes;
import undertone.streams.storage.SampleSpool;
import undertone.streams.text.Numbers;

/**
 * The few fields of an EEGLAB dataset that are used, by paths such as {@code event.type}. A field
 * of an array of structs has a value for each element. The rest of the file, which may hold ICA
 * activations as large as the samples, is never kept.
 */
final class SetFields {
  static final String DATA = "data";
  static final int MAX_TEXT_CHARS = 1 << 16;

  private static final Set<String> STRUCTS = Set.of("chanlocs", "chaninfo", "event");
  private static final Set<String> VALUES =
      Set.of(
          DATA,
          "nbchan",
          "pnts",
          "trials",
          "srate",
          "xmin",
          "chaninfo.nosedir",
          "chanlocs.labels",
          "chanlocs.type",
          "chanlocs.X",
          "chanlocs.Y",
          "chanlocs.Z",
          "chanlocs.theta",
          "chanlocs.radius",
          "event.type",
          "event.latency",
          "event.duration");

  /** Text, or else a number. A value that is empty or of another kind has neither. */
  record Value(String text, double number) {
    static final Value EMPTY = new Value("", Double.NaN);

    static Value of(String text) {
      return new Value(text.replace('\0', ' ').strip(), Double.NaN);
    }

    static Value of(double number) {
      return new Value("", number);
    }
  }

  private final Map<String, List<Value>> values = new HashMap<>();
  private long chars;
  private @Nullable SampleSpool spool;
  private List<Integer> shape = List.of();

  /** The variable EEG holds the fields, or else each is a variable: both have the same paths. */
  static String path(String parent, String name) {
    return parent.isEmpty() ? (name.equals("EEG") ? "" : name) : parent + "." + name;
  }

  static boolean isStruct(String path) {
    return path.isEmpty() || STRUCTS.contains(path);
  }

  static boolean isValue(String path) {
    return VALUES.contains(path);
  }

  /** Refuses an array of structs that is too long, before any of it is read. */
  static void checkLength(String path, long elements) {
    if (path.isEmpty() && elements > 1) {
      throw new BadInputException("it holds several datasets: save each in a file of its own");
    }
    int limit = path.equals("event") ? RecordingLimits.MARKERS : RecordingLimits.CHANNELS;
    if (elements > limit) {
      throw new BadInputException("its " + path + " has over " + limit + " entries, the limit");
    }
  }

  void add(String path, Value value) {
    List<Value> column = values.computeIfAbsent(path, key -> new ArrayList<>());
    chars += value.text().length();
    if (column.size() == RecordingLimits.MARKERS || chars > RecordingLimits.MARKER_CHARS) {
      throw new BadInputException("its events and labels are over the limit of 16 MiB of text");
    }
    column.add(value);
  }

  /** Where the samples go, in MATLAB's order, if the file itself holds them. */
  SampleSpool startSamples(List<Integer> dimensions) {
    discard();
    shape = dimensions;
    spool = new SampleSpool();
    return spool;
  }

  @Nullable SampleSpool spool() {
    return spool;
  }

  /** Of the spooled samples: channels, samples, and epochs if there are any. */
  List<Integer> shape() {
    return shape;
  }

  void discard() {
    if (spool != null) {
      spool.close();
    }
  }

  int count(String path) {
    return values.getOrDefault(path, List.of()).size();
  }

  private Value value(String path, int index) {
    List<Value> column = values.getOrDefault(path, List.of());
    return index < column.size() ? column.get(index) : Value.EMPTY;
  }

  String text(String path, int index) {
    return value(path, index).text();
  }

  /** Text, or a number written as a trigger's code is. */
  String label(String path, int index) {
    Value value = value(path, index);
    return Double.isFinite(value.number()) ? TriggerCodes.label(value.number()) : value.text();
  }

  /** NaN where there is none. Some importers store numbers as text. */
  double number(String path, int index) {
    Value value = value(path, index);
    double number = value.text().isEmpty() ? value.number() : Numbers.parse(value.text());
    return Double.isFinite(number) ? number : Double.NaN;
  }
}
