package undertone.streams.xdf;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import undertone.spectra.BadInputException;
import undertone.spectra.results.Marker;
import undertone.streams.RecordingLimits;
import undertone.streams.description.SignalLayout;

/** What the files of one recording come to, within the limits. */
final class XdfContents {
  private static final int MAX_WARNINGS = 100;
  private static final int MAX_CHANNELS = 4 * RecordingLimits.CHANNELS;

  final List<XdfSignal> signals = new ArrayList<>();

  /** The markers of files without a signal. */
  final List<Marker> looseMarkers = new ArrayList<>();

  final Set<String> warnings = new LinkedHashSet<>();
  private long markers;
  private long markerChars;
  private long labels;
  private long labelChars;
  private int channels;

  XdfSignal addSignal(SignalLayout layout) {
    channels += layout.info().channels().size();
    if (channels > MAX_CHANNELS) {
      throw new BadInputException("it is over the limit of " + MAX_CHANNELS + " channels in all");
    }
    layout.warnings().forEach(text -> warn(layout.info().name(), text));
    signals.add(new XdfSignal(layout));
    return signals.get(signals.size() - 1);
  }

  /** A label that is held until its marker is found. */
  void countLabel(String text) {
    labelChars += text.length();
    requireWithinLimits(++labels, labelChars);
  }

  void addMarker(List<Marker> list, Marker marker) {
    markerChars += marker.label().length();
    requireWithinLimits(++markers, markerChars);
    list.add(marker);
  }

  private static void requireWithinLimits(long count, long chars) {
    if (count > RecordingLimits.MARKERS || chars > RecordingLimits.MARKER_CHARS) {
      throw new BadInputException(
          "it is over the limit of "
              + RecordingLimits.MARKERS
              + " markers, or of 16 MiB for their text");
    }
  }

  /** A warning about a stream or a file; about the whole recording where that is empty. */
  void warn(String about, String text) {
    if (warnings.size() < MAX_WARNINGS) {
      warnings.add(about.isEmpty() ? text : about + ": " + text);
    }
  }
}
