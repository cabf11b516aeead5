package undertone.spectra.readout;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import undertone.spectra.decoupling.PooledBands;
import undertone.spectra.results.Bins;
import undertone.spectra.signal.WindowGrid;
import undertone.spectra.welch.PowerTransform;
import undertone.spectra.welch.SegmentSpectra;

/**
 * One channel's high gamma under a nearly flat taper, in which the newest samples count in full.
 *
 * <p>A Hann taper wastes half of a segment, and answers late. But a flat one leaks, so the mains
 * and the low frequencies are filtered out first. The Hann spectrum is rid of the mains too.
 */
final class PromptSpectrum implements SegmentSpectra.Filter {
  /** The share of a segment, at both ends together, over which the Tukey taper fades. */
  static final double TAPERED_SHARE = 0.06;

  private static final double HIGH_PASS_HZ = 55;

  /** Below this the high-pass leaves too little, and the Hann spectrum stands in. */
  static final double LOWEST_HZ = 44;

  /** One over Q, for the two sections of a Butterworth filter of order 4. */
  private static final double[] DAMPING = {1.8477590650225735, 0.7653668647301797};

  /** In power, over the rest of its segment. */
  private static final double BURST = 10;

  private record Shape(int length, int topBin) {}

  /** All the channels on one thread share one, so that it stays in the cache. */
  private static final class Scratch {
    final double[] taper;

    /** The samples at each end that the taper changes. */
    final int fading;

    final double[] tapered;
    final double[] power;
    final PowerTransform transform;

    Scratch(Shape shape) {
      taper = taper(shape.length);
      fading = (int) Arrays.stream(taper).takeWhile(gain -> gain < 1).count();
      tapered = new double[shape.length];
      power = new double[shape.topBin + 1];
      transform = PowerTransform.of(shape.length, shape.topBin);
    }
  }

  private static final Map<Shape, ThreadLocal<Scratch>> SHARED = new ConcurrentHashMap<>();

  private final WindowGrid grid;
  private final Bins bins;
  private final ThreadLocal<Scratch> scratches;
  private final MainsCanceller mains;
  private final double[] mainsGain;
  private final double[] toDensity;

  /** By section: the gain, and the two feedback coefficients. */
  private final double[][] sections = new double[DAMPING.length][];

  private final double[] state = new double[2 * DAMPING.length];
  private final int lowBins;

  // The last segment, as rings.
  private final double[] withoutMains;
  private final double[] highPassed;
  private int oldest;
  private long nextEnd = -1;

  PromptSpectrum(WindowGrid grid, double rateHz, PooledBands bands) {
    this.grid = grid;
    bins = bands.bins();
    int length = grid.lengthSamples();
    scratches =
        SHARED.computeIfAbsent(
            new Shape(length, bins.first() + bins.count() - 1),
            shape -> ThreadLocal.withInitial(() -> new Scratch(shape)));
    mains = new MainsCanceller(rateHz, bands.cancelledHz(rateHz));
    mainsGain = mains.gainAt(bins);
    double corner = Math.tan(Math.PI * HIGH_PASS_HZ / rateHz);
    Arrays.setAll(sections, i -> section(corner, DAMPING[i]));
    double taperEnergy = Arrays.stream(taper(length)).map(x -> x * x).sum();
    toDensity = new double[bins.count()];
    for (int bin = 0; bin < toDensity.length; bin++) {
      double below = corner / Math.tan(Math.PI * bins.frequencyHz(bin) / rateHz);
      toDensity[bin] = 2 * (1 + Math.pow(below, 8)) / (rateHz * taperEnergy * mainsGain[bin]);
    }
    lowBins =
        (int) IntStream.range(0, bins.count()).filter(b -> bins.frequencyHz(b) < LOWEST_HZ).count();
    withoutMains = new double[length];
    highPassed = new double[length];
  }

  private static double[] taper(int length) {
    double[] taper = new double[length];
    for (int i = 0; i < length; i++) {
      double fromEnd = Math.min(i + 0.5, length - i - 0.5) / (length * TAPERED_SHARE / 2);
      taper[i] = fromEnd < 1 ? 0.5 - 0.5 * Math.cos(Math.PI * fromEnd) : 1;
    }
    return taper;
  }

  private static double[] section(double corner, double damping) {
    double gain = 1 / (1 + corner * damping + corner * corner);
    return new double[] {
      gain, 2 * (corner * corner - 1) * gain, (1 - corner * damping + corner * corner) * gain
    };
  }

  /** After a segment that was left out, the filters start afresh: no artefact rings on in them. */
  @Override
  public void apply(long endSample, double[] segment) {
    if (isConstant(segment)) {
      return;
    }
    if (endSample == nextEnd && Double.isFinite(state[0]) && !burstIsLeaving()) {
      take(segment, segment.length - grid.hopSamples());
    } else {
      mains.startAt(segment);
      Arrays.fill(state, 0);
      take(segment, 0);
    }
    nextEnd = endSample + grid.hopSamples();
    unroll(withoutMains, segment);
  }

  private void take(double[] segment, int from) {
    for (int i = from; i < segment.length; ) {
      int count = Math.min(segment.length - i, withoutMains.length - oldest);
      for (int k = 0; k < count; k++) {
        withoutMains[oldest + k] = mains.next(segment[i + k]);
      }
      highPass(oldest, oldest + count);
      oldest = (oldest + count) % withoutMains.length;
      i += count;
    }
  }

  private int next(int place) {
    return place + 1 == highPassed.length ? 0 : place + 1;
  }

  private void unroll(double[] ring, double[] inOrder) {
    System.arraycopy(ring, oldest, inOrder, 0, ring.length - oldest);
    System.arraycopy(ring, 0, inOrder, ring.length - oldest, oldest);
  }

  /** A burst that the screening let through would ring on in the notches after it has gone. */
  private boolean burstIsLeaving() {
    int hop = grid.hopSamples();
    double leaving = 0;
    int at = oldest;
    for (int i = 0; i < hop; i++, at = next(at)) {
      leaving += highPassed[at] * highPassed[at];
    }
    // The rest of a steady segment outweighs it within a few samples.
    double room = leaving / hop * (highPassed.length - hop) / BURST;
    for (int i = hop; i < highPassed.length && room > 0; i++, at = next(at)) {
      room -= highPassed[at] * highPassed[at];
    }
    return room > 0;
  }

  private static boolean isConstant(double[] segment) {
    for (double sample : segment) {
      if (sample != segment[0]) {
        return false;
      }
    }
    return true;
  }

  /**
   * The two sections side by side, with their state in registers: each sample waits for the last.
   */
  private void highPass(int from, int to) {
    double[] first = sections[0];
    double[] second = sections[1];
    double a = state[0];
    double b = state[1];
    double c = state[2];
    double d = state[3];
    for (int i = from; i < to; i++) {
      double in = first[0] * withoutMains[i];
      double between = in + a;
      a = (b - 2 * in) - first[1] * between;
      b = in - first[2] * between;
      in = second[0] * between;
      double out = in + c;
      c = (d - 2 * in) - second[1] * out;
      d = in - second[2] * out;
      highPassed[i] = out;
    }
    state[0] = a;
    state[1] = b;
    state[2] = c;
    state[3] = d;
  }

  /**
   * Both densities of the segment that was last filtered.
   *
   * @param hann its Hann periodogram, in which the notches are made up for
   * @param prompt receives the density under the flat taper
   */
  void densities(double[] hann, double[] prompt) {
    Scratch scratch = scratches.get();
    double[] tapered = scratch.tapered;
    unroll(highPassed, tapered);
    for (int i = 0; i < scratch.fading; i++) {
      tapered[i] *= scratch.taper[i];
      tapered[tapered.length - 1 - i] *= scratch.taper[i];
    }
    scratch.transform.power(tapered, scratch.power);
    System.arraycopy(scratch.power, bins.first(), prompt, 0, hann.length);
    for (int bin = 0; bin < hann.length; bin++) {
      hann[bin] /= mainsGain[bin];
      prompt[bin] *= toDensity[bin];
    }
    System.arraycopy(hann, 0, prompt, 0, lowBins);
  }
}
