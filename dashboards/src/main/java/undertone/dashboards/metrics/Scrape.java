package undertone.dashboards.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;

/**
 * The gauges of one scrape, in Prometheus's text format. The client library would sort and escape
 * every series anew, which for thousands of channels holds up their results.
 */
final class Scrape {
  private static final byte[] NEWLINE = {'\n'};

  /** One family's series, in arrays: an object for each would bring on a garbage collection. */
  private static final class Family {
    LabelText[] labels = new LabelText[16];
    double[] values = new double[labels.length];
    int count;

    void add(LabelText series, double value) {
      if (count == labels.length) {
        labels = Arrays.copyOf(labels, 4 * count);
        values = Arrays.copyOf(values, 4 * count);
      }
      labels[count] = series;
      values[count++] = value;
    }
  }

  private final Map<GaugeFamily, Family> families = new EnumMap<>(GaugeFamily.class);
  private final byte[] buffer = new byte[1 << 16];
  private int buffered;

  /** Adds a series, unless its value is unknown. */
  void add(GaugeFamily family, LabelText labels, double value) {
    if (Double.isFinite(value)) {
      families.computeIfAbsent(family, unused -> new Family()).add(labels, value);
    }
  }

  void add(GaugeFamily family, LabelText labels, boolean value) {
    add(family, labels, value ? 1 : 0);
  }

  void write(OutputStream out) throws IOException {
    for (Map.Entry<GaugeFamily, Family> entry : families.entrySet()) {
      String name = entry.getKey().metricName;
      String help = LabelText.escaped(entry.getKey().help);
      put(("# HELP " + name + " " + help + "\n# TYPE " + name + " gauge\n").getBytes(UTF_8), out);
      byte[] start = name.getBytes(UTF_8);
      Family family = entry.getValue();
      for (int i = 0; i < family.count; i++) {
        put(start, out);
        put(family.labels[i].utf8, out);
        put(
            NumberOutput.toString(family.values[i], /* useFastWriter= */ true).getBytes(UTF_8),
            out);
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
}
