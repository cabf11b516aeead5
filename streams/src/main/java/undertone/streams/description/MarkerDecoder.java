package undertone.streams.description;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import undertone.spectra.results.Marker;

/** Turns a marker stream's samples into markers, live and from a file alike. */
public final class MarkerDecoder {
  /** The label of a channel that holds a marker's duration. */
  public static final String DURATION = "duration_s";

  public static final int MAX_LABEL_CHARS = 2000;

  private final boolean regular;
  private final int durationChannel;
  private String[] previous = {};

  public MarkerDecoder(StreamHeader header) {
    regular = header.rateHz() > 0;
    List<String> labels = header.channels().stream().map(c -> c.text("label")).toList();
    durationChannel = header.channelCount() > 1 ? labels.indexOf(DURATION) : -1;
  }

  /**
   * A sample's marker, with the stamp as its time; null where it holds none. Several channels are
   * joined with slashes. A regular stream marks only where it changes to something other than zero.
   */
  public @Nullable Marker decode(double stampS, String[] values) {
    boolean repeated = Arrays.equals(values, previous);
    previous = values;
    if (regular && (repeated || Arrays.stream(values).allMatch(MarkerDecoder::idle))) {
      return null;
    }
    StringJoiner joined = new StringJoiner("/");
    double durationS = 0;
    for (int c = 0; c < values.length; c++) {
      if (c == durationChannel) {
        durationS = new Xml("").with(DURATION, values[c]).number(DURATION);
      } else if (!values[c].isBlank() && joined.length() < MAX_LABEL_CHARS) {
        joined.add(values[c].strip());
      }
    }
    String label = joined.toString().substring(0, Math.min(joined.length(), MAX_LABEL_CHARS));
    return label.isEmpty() || !Double.isFinite(stampS)
        ? null
        : Marker.event(stampS, durationS > 0 ? durationS : 0, label);
  }

  private static boolean idle(String value) {
    return value.isBlank() || value.equals("0") || value.equals("NaN");
  }
}
