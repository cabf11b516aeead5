package undertone.app.simulated;

import com.typesafe.config.ConfigFactory;
import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;
import undertone.app.settings.Scenarios;
import undertone.streams.Recording;
import undertone.streams.SampleSource;
import undertone.streams.SourceEvent;
import undertone.streams.simulated.Scenario;

/** Reads simulations whole, and measures them without the product's own estimators. */
final class Signals {
  private Signals() {}

  static Scenario scenario(String text) {
    return Scenarios.of("test", ConfigFactory.parseString(text).resolve()).scenario();
  }

  /** On the recording's time axis, with NaN where there are no samples. */
  static double[][] read(Recording recording, double fromS) {
    try (SampleSource source = recording.open(0, fromS)) {
      double rateHz = source.info().rateHz();
      double[][] all =
          new double[source.info().channels().size()]
              [(int) Math.round(recording.durationS(0) * rateHz)];
      Arrays.stream(all).forEach(channel -> Arrays.fill(channel, Double.NaN));
      int at = 0;
      for (SourceEvent event = source.next();
          event != SourceEvent.Pause.END;
          event = source.next()) {
        if (event instanceof SourceEvent.RunStart start) {
          at = (int) Math.round(start.timeS() * rateHz);
        } else if (event instanceof SourceEvent.Samples block) {
          for (int channel = 0; channel < all.length; channel++) {
            System.arraycopy(block.uv()[channel], 0, all[channel], at, block.count());
          }
          at += block.count();
        }
      }
      return all;
    }
  }

  /** The mean Hann periodogram of segments that start every {@code stride} samples. */
  static double[] density(double[] uv, double rateHz, int first, int length, int stride) {
    DoubleFFT_1D transform = new DoubleFFT_1D(length);
    double[] density = new double[length / 2];
    double[] taper = new double[length];
    Arrays.setAll(taper, n -> Math.pow(Math.sin(Math.PI * n / length), 2));
    double[] segment = new double[length];
    int count = (uv.length - first - length) / stride + 1;
    for (int i = 0; i < count; i++) {
      int start = first + i * stride;
      Arrays.setAll(segment, n -> taper[n] * uv[start + n]);
      transform.realForward(segment);
      for (int bin = 1; bin < density.length; bin++) {
        double squared =
            segment[2 * bin] * segment[2 * bin] + segment[2 * bin + 1] * segment[2 * bin + 1];
        density[bin] += 2 * squared / (0.375 * length * rateHz * count);
      }
    }
    return density;
  }
}
