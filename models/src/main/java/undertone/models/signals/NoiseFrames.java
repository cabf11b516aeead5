package undertone.models.signals;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;
import undertone.models.Spectrum;

/**
 * Gaussian noise of any spectrum, as tapered frames that overlap by half and are added up. A frame
 * depends only on its dice, so a signal can be entered anywhere. One thread at a time.
 *
 * <p>The tapers' squares sum to one, which keeps the power steady. Their leakage falls as f^-6, and
 * blurs a spectrum by about 0.1 Hz.
 */
public final class NoiseFrames {
  private static final double LEAST_FRAME_S = 8;

  static {
    // JTransforms would hand long transforms to threads of its own, which outlive the program.
    CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
    CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
  }

  private final double rateHz;
  private final int size;
  private final DoubleFFT_1D transform;
  private final double[] taper;
  private final double[] white;

  public NoiseFrames(double rateHz) {
    this.rateHz = rateHz;
    size = 2 * hopSamples(rateHz);
    transform = new DoubleFFT_1D(size);
    white = new double[size];
    taper = new double[size];
    for (int i = 0; i < size; i++) {
      double sine = Math.sin(Math.PI * (i + 0.5) / size);
      taper[i] = Math.sin(Math.PI / 2 * sine * sine);
    }
  }

  /** Half a frame. */
  public static int hopSamples(double rateHz) {
    return Integer.highestOneBit((int) Math.ceil(LEAST_FRAME_S * rateHz) - 1);
  }

  /** The size of each Fourier coefficient that gives a spectrum; nothing at 0 Hz. */
  public float[] amplitudes(Spectrum spectrum) {
    float[] amplitudes = new float[size / 2];
    double spacingHz = rateHz / size;
    for (int bin = 1; bin < amplitudes.length; bin++) {
      amplitudes[bin] = (float) Math.sqrt(spectrum.power(bin * spacingHz) * spacingHz);
    }
    return amplitudes;
  }

  /** Draws the next frame's noise. Every shape of one draw has the same phases. */
  public void draw(SeededRandom dice) {
    for (int i = 0; i < size; i++) {
      white[i] = dice.gaussian();
    }
  }

  /** The drawn frame with the given amplitudes, not yet tapered. */
  public void shape(float[] amplitudes, double[] frame) {
    for (int bin = 0; bin < amplitudes.length; bin++) {
      frame[2 * bin] = amplitudes[bin] * white[2 * bin];
      frame[2 * bin + 1] = amplitudes[bin] * white[2 * bin + 1];
    }
    transform.realInverse(frame, false);
  }

  /** Finishes a hop from the last frame's tail and this frame's head, and keeps the new tail. */
  public void overlap(double[] frame, double[] tail, double[] out) {
    int hop = size / 2;
    for (int i = 0; i < hop; i++) {
      out[i] = tail[i] + taper[i] * frame[i];
      tail[i] = taper[hop + i] * frame[hop + i];
    }
    Arrays.fill(frame, 0);
  }
}
