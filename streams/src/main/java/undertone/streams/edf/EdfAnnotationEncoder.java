package undertone.streams.edf;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.List;
import undertone.spectra.results.Marker;

/** The annotation signal of one-second EDF+ records, which are asked for in order. */
final class EdfAnnotationEncoder {
  private final List<Marker> markers;
  private int next;

  EdfAnnotationEncoder(List<Marker> markers) {
    this.markers = markers;
  }

  /** The record's own time, then every marker before its end that is not yet written. */
  byte[] record(long second) {
    StringBuilder text = new StringBuilder("+" + second + "\024\024\0");
    for (; next < markers.size() && markers.get(next).timeS() < second + 1.0; next++) {
      Marker marker = markers.get(next);
      text.append('+').append(decimal(marker.timeS())).append('\025');
      text.append(decimal(marker.durationS())).append('\024');
      text.append(marker.label().replaceAll("\\p{Cc}", " ")).append("\024\0");
    }
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  private static String decimal(double seconds) {
    return BigDecimal.valueOf(seconds)
        .setScale(7, RoundingMode.HALF_UP)
        .stripTrailingZeros()
        .toPlainString();
  }
}
