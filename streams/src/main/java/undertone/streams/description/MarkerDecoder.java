package undertone.streams.description;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import undertone.spectra.results.Marker;
import undertone.streams.channels.TriggerCodes;
import undertone.streams.text.Numbers;

/** Turns a marker stream's samples into markers, live and from a file alike. */
public final class MarkerDecoder {
  /** The label of a channel that holds a marker's duration. */
  public static final String DURATION = "duration_s";

  public static final int MAX_LABEL_CHARS = 2000;

  private final boolean regular;
  private final List<String> labels;
  private final int durationChannel;

  /** MNE-LSL sends a channel for each label, whose value is the duration, or -1 for none. */
  private final boolean channelsAreLabels;

  /** For a stream that is a trigger channel and nothing else. */
  private final @Nullable TriggerCodes codes;

  private String[] previous = {};

  public MarkerDecoder(StreamHeader header) {
    boolean numeric = header.format() != SampleFormat.STRING;
    regular = header.rateHz() > 0;
    labels = header.channels().stream().map(c -> c.text("label")).toList();
    durationChannel = header.channelCount() > 1 ? labels.indexOf(DURATION) : -1;
    channelsAreLabels =
        numeric
            && !regular
            && header.type().equalsIgnoreCase("annotations")
            && labels.size() == header.channelCount();
    codes = numeric && regular && header.channelCount() == 1 ? new TriggerCodes() : null;
  }

  /**
   * A sample's markers, with the stamp as their time. Several channels are joined with slashes. A
   * regular stream marks only where it changes to something other than its idle value.
   */
  public List<Marker> decode(double stampS, String[] values) {
    if (!Double.isFinite(stampS) || (regular && !changes(values))) {
      return List.of();
    }
    List<Marker> markers = new ArrayList<>();
    StringJoiner joined = new StringJoiner("/");
    double durationS = 0;
    for (int c = 0; c < values.length; c++) {
      if (channelsAreLabels) {
        add(markers, stampS, Numbers.parse(values[c]), idle(values[c]) ? "" : labels.get(c));
      } else if (c == durationChannel) {
        durationS = Numbers.parse(values[c]);
      } else if (!values[c].isBlank() && joined.length() < MAX_LABEL_CHARS) {
        joined.add(values[c].strip());
      }
    }
    add(markers, stampS, durationS, joined.toString());
    return markers;
  }

  private boolean changes(String[] values) {
    boolean repeated = Arrays.equals(values, previous);
    previous = values;
    return codes != null
        ? codes.starts(Numbers.parse(values[0]))
        : !repeated && !Arrays.stream(values).allMatch(MarkerDecoder::idle);
  }

  private static void add(List<Marker> markers, double stampS, double durationS, String text) {
    if (!text.isBlank()) {
      markers.add(Marker.event(stampS, durationS > 0 ? durationS : 0, label(text)));
    }
  }

  /** A marker's label, from the text that was sent. */
  public static String label(String text) {
    String label = text.strip();
    return label.substring(0, Math.min(label.length(), MAX_LABEL_CHARS));
  }

  private static boolean idle(String value) {
    return value.isBlank() || value.equals("0") || value.equals("NaN");
  }
}
