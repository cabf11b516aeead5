package undertone.streams.storage;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import undertone.spectra.BadInputException;
import undertone.spectra.results.Marker;
import undertone.streams.RecordingLimits;

/** Markers as a file gives them, within the limits. */
public final class MarkerList {
  public static final Comparator<Marker> BY_TIME = Comparator.comparingDouble(Marker::timeS);

  /** Markers of one label this close together tell of one event. */
  private static final double SAME_EVENT_S = 0.005;

  private final List<Marker> markers = new ArrayList<>();
  private long chars;

  public void add(double timeS, double durationS, String label) {
    chars += label.length();
    if (markers.size() == RecordingLimits.MARKERS || chars > RecordingLimits.MARKER_CHARS) {
      throw new BadInputException(
          "it is over the limit of "
              + RecordingLimits.MARKERS
              + " markers, or of 16 MiB for their text");
    }
    markers.add(Marker.event(timeS, durationS, Normalizer.normalize(label, Normalizer.Form.NFC)));
  }

  public int size() {
    return markers.size();
  }

  /** In time order. A duration of about one sample counts as none. */
  public List<Marker> sorted(double rateHz, DoubleUnaryOperator toTimeS) {
    return markers.stream()
        .map(
            marker ->
                Marker.event(
                    toTimeS.applyAsDouble(marker.timeS()),
                    marker.durationS() * rateHz < 1.5 ? 0 : marker.durationS(),
                    marker.label()))
        .sorted(BY_TIME)
        .toList();
  }

  static List<Marker> without(List<Marker> markers, List<Marker> others) {
    Set<String> taken = new HashSet<>();
    for (Marker other : others) {
      for (int step = -1; step <= 1; step++) {
        taken.add(slot(other, step));
      }
    }
    return markers.stream().filter(marker -> !taken.contains(slot(marker, 0))).toList();
  }

  private static String slot(Marker marker, int step) {
    return (Math.round(marker.timeS() / SAME_EVENT_S) + step) + " " + marker.label();
  }
}
