package undertone.spectra.welch;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;
import undertone.spectra.signal.SampleRing;

/** The transform of any length, on JTransforms. */
final class FullTransform extends PowerTransform {
  private static final Map<Integer, DoubleFFT_1D> PLANS = new ConcurrentHashMap<>();

  static {
    // Channels are already spread over the cores, and JTransforms' pool would outlive the program.
    CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
    CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
  }

  private final DoubleFFT_1D fft;
  private final double[] segment;
  private final int length;
  private final int topBin;

  FullTransform(int length, int topBin) {
    super(topBin + 1);
    this.length = length;
    segment = new double[length];
    this.fft = PLANS.computeIfAbsent(length, n -> new DoubleFFT_1D(n));
    this.topBin = topBin;
  }

  @Override
  public double[] power(SampleRing ring, double offsetUv, Taper taper) {
    ring.copyInOrder(segment);
    for (int i = 0; i < length; i++) {
      segment[i] = (segment[i] - offsetUv) * taper.gains[i];
    }
    fft.realForward(segment);
    power[0] = segment[0] * segment[0];
    for (int bin = 1, end = Math.min(topBin + 1, length / 2); bin < end; bin++) {
      power[bin] =
          segment[2 * bin] * segment[2 * bin] + segment[2 * bin + 1] * segment[2 * bin + 1];
    }
    if (topBin == length / 2) {
      // JTransforms keeps the last bin, or its imaginary part for an odd length, in slot 1.
      double real = length % 2 == 0 ? 0 : segment[length - 1];
      power[topBin] = real * real + segment[1] * segment[1];
    }
    return power;
  }
}
