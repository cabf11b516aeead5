package undertone.dashboards.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.prometheus.metrics.model.snapshots.Labels;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * The gauges of one scrape, in Prometheus's text format. The client library would sort and escape
 * every series anew, which for thousands of channels holds up their results.
 */
final class Scrape {
  private static final byte[] NEWLINE = {'\n'};

  private record Series(Labels labels, double value) {}

  private final Map<GaugeFamily, List<Series>> families = new EnumMap<>(GaugeFamily.class);
  private final byte[] buffer = new byte[1 << 16];
  private int buffered;

  /** Adds a series, unless its value is unknown. */
  void add(GaugeFamily family, Labels labels, double value) {
    if (Double.isFinite(value)) {
      families.computeIfAbsent(family, unused -> new ArrayList<>()).add(new Series(labels, value));
    }
  }

  void add(GaugeFamily family, Labels labels, boolean value) {
    add(family, labels, value ? 1 : 0);
  }

  void write(OutputStream out) throws IOException {
    IdentityHashMap<Labels, byte[]> encoded = new IdentityHashMap<>();
    for (Map.Entry<GaugeFamily, List<Series>> entry : families.entrySet()) {
      String name = entry.getKey().metricName;
      String help = escaped(entry.getKey().help);
      put(("# HELP " + name + " " + help + "\n# TYPE " + name + " gauge\n").getBytes(UTF_8), out);
      byte[] start = name.getBytes(UTF_8);
      for (Series series : entry.getValue()) {
        put(start, out);
        put(encoded.computeIfAbsent(series.labels, Scrape::encode), out);
        put(NumberOutput.toString(series.value, /* useFastWriter= */ true).getBytes(UTF_8), out);
        put(NEWLINE, out);
      }
    }
    out.write(buffer, 0, buffered);
  }

  /** A {@code BufferedOutputStream} would take a lock for each piece. */
  private void put(byte[] piece, OutputStream out) throws IOException {
    if (buffered + piece.length > buffer.length) {
      out.write(buffer, 0, buffered);
      out.write(piece);
      buffered = 0;
    } else {
      System.arraycopy(piece, 0, buffer, buffered, piece.length);
      buffered += piece.length;
    }
  }

  private static byte[] encode(Labels labels) {
    StringBuilder text = new StringBuilder("{");
    for (int i = 0; i < labels.size(); i++) {
      text.append(i == 0 ? "" : ",").append(labels.getName(i)).append("=\"");
      text.append(escaped(labels.getValue(i)).replace("\"", "\\\"")).append('"');
    }
    return text.append("} ").toString().getBytes(UTF_8);
  }

  private static String escaped(String text) {
    return text.replace("\\", "\\\\").replace("\n", "\\n");
  }
}
