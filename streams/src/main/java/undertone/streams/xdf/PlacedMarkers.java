package undertone.streams.xdf;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import undertone.spectra.results.Marker;
import undertone.streams.description.MarkerDecoder;
import undertone.streams.text.Numbers;

/** Reads the recorder's markers, at the times that they were given live. */
final class PlacedMarkers {
  private record Label(double stampS, String text) {}

  /** Labels by their stamps. A marker that waited for the signal may be placed in a later file. */
  private final Map<Double, Deque<String>> unplaced = new HashMap<>();

  private final XdfContents findings;

  PlacedMarkers(XdfContents findings) {
    this.findings = findings;
  }

  /** One file's markers. Give it a recording's files in the order that they were written. */
  List<Marker> read(XdfFile file, PartHeader part) throws IOException {
    List<Marker> markers = new ArrayList<>();
    XdfFile.Stream stream = file.streams.get(PartHeader.MARKERS);
    if (stream == null || stream.stored().channels != 4) {
      return markers;
    }
    if (part.format() > 1) {
      readLabels(file);
    }
    try (SampleCursor cursor = new SampleCursor(stream.stored())) {
      for (long i = 0; i < stream.stored().samples; i++) {
        cursor.begin();
        String[] texts = cursor.texts();
        String label = part.format() == 1 ? texts[0] : take(Numbers.parse(texts[0]));
        double timeS = Numbers.parse(texts[2]);
        double durationS = Numbers.parse(texts[3]);
        for (int k = 0; k < PartHeader.KINDS.size(); k++) {
          Marker.Kind kind = PartHeader.KINDS.get(k);
          boolean named = texts[1].equalsIgnoreCase(part.format() == 1 ? kind.name() : "" + k);
          if (named && label != null && Double.isFinite(timeS + durationS)) {
            findings.addMarker(markers, new Marker(timeS, Math.max(0, durationS), label, kind));
          }
        }
      }
    }
    return markers;
  }

  /** Labels that share a stamp were placed in the order that they stand in the file. */
  private void readLabels(XdfFile file) throws IOException {
    Map<Long, Label> byPosition = new TreeMap<>();
    for (XdfFile.Stream stream : file.streams.values()) {
      if (stream.stored().id > PartHeader.MARKERS && stream.header().holdsPlainTexts()) {
        boolean own = isOwn(stream);
        try (SampleCursor cursor = new SampleCursor(stream.stored())) {
          for (long i = 0; i < stream.stored().samples; i++) {
            double stampS = cursor.begin();
            String text = own ? cursor.texts()[0] : MarkerDecoder.label(cursor.texts()[0]);
            findings.countLabel(text);
            byPosition.put(cursor.position(), new Label(stampS, text));
          }
        }
      }
    }
    // Adding zero makes the two zeros one key.
    byPosition
        .values()
        .forEach(
            label ->
                unplaced
                    .computeIfAbsent(label.stampS() + 0.0, absent -> new ArrayDeque<>(1))
                    .add(label.text()));
  }

  private @Nullable String take(double stampS) {
    Deque<String> labels = unplaced.get(stampS);
    if (labels == null) {
      return null;
    }
    if (labels.size() == 1) {
      unplaced.remove(stampS);
    }
    return labels.remove();
  }

  static boolean isOwn(XdfFile.Stream stream) {
    return !stream.header().desc().text(PartHeader.OWN_MARKERS).isEmpty();
  }
}
