package undertone.spectra.screening;

import java.util.stream.IntStream;
import undertone.spectra.kernels.Tabulated;

/**
 * Tells scalp muscle in a segment's spectrum: the high frequencies rise far above their recent
 * level, and the low ones do not follow. Levels are mean logarithms, which a narrow rhythm hardly
 * moves.
 */
public final class MuscleDetector {
  private static final double LOW_FROM_HZ = 3;
  private static final double LOW_TO_HZ = 18;
  private static final double HIGH_FROM_HZ = 30;
  private static final double HIGH_TO_HZ = 95;
  private static final double MAINS_MARGIN_HZ = 3;
  private static final int MIN_BINS = 4;

  /** In octaves of power: the high band against its past, and against the low band's own rise. */
  private static final double MIN_RISE = 2;

  private static final double MIN_EXCESS = 1.5;

  /** Standard deviations of a level's sampling noise that are added to both limits. */
  private static final double NOISE_MARGIN = 1;

  /** The standard deviation of log2 of one bin, times the root of the Hann bin factor. */
  private static final double BIN_NOISE = 2.4;

  private static final double LEARN_EVERY_S = 1;
  private static final int HISTORY = 15;
  private static final int MIN_HISTORY = 2;

  /** A rise that lasts this long starts to count as the channel's level. */
  private static final double ACCEPT_AFTER_S = 30;

  private static final double LOG2_E = 1 / Math.log(2);
  private static final long MANTISSA = (1L << 52) - 1;
  private static final long ONE = Double.doubleToRawLongBits(1);

  private final int[] lowBins;
  private final int[] highBins;
  private final double minRise;
  private final double minExcess;
  private final double rateHz;
  private final RecentMedian lows = new RecentMedian(HISTORY);
  private final RecentMedian highs = new RecentMedian(HISTORY);
  private double learntS = Double.NEGATIVE_INFINITY;
  private double calmS;

  public MuscleDetector(double rateHz, int segmentSamples) {
    this.rateHz = rateHz;
    lowBins = bins(rateHz, segmentSamples, LOW_FROM_HZ, LOW_TO_HZ);
    highBins = bins(rateHz, segmentSamples, HIGH_FROM_HZ, HIGH_TO_HZ);
    double noise = NOISE_MARGIN * BIN_NOISE;
    minRise = MIN_RISE + noise * Math.sqrt(1.0 / highBins.length);
    minExcess = MIN_EXCESS + noise * Math.sqrt(1.0 / highBins.length + 1.0 / lowBins.length);
  }

  private static int[] bins(double rateHz, int segmentSamples, double fromHz, double toHz) {
    double spacingHz = rateHz / segmentSamples;
    double marginHz = Math.max(MAINS_MARGIN_HZ, 2 * spacingHz);
    int first = Math.max(2, (int) Math.ceil(fromHz / spacingHz));
    // Anti-alias filters take the top of the range.
    int last = (int) (Math.min(toHz, 0.4 * rateHz) / spacingHz);
    return IntStream.rangeClosed(first, last)
        .filter(bin -> Math.abs(bin * spacingHz - 50) > marginHz)
        .filter(bin -> Math.abs(bin * spacingHz - 60) > marginHz)
        .toArray();
  }

  /** The highest bin that it reads. */
  public int topBin() {
    return canJudge() ? highBins[highBins.length - 1] : 0;
  }

  public void restart() {
    lows.clear();
    highs.clear();
    learntS = Double.NEGATIVE_INFINITY;
  }

  /**
   * Judges the power, by bin, of the segment that ends at a sample of the run, and learns from it.
   */
  public boolean isMuscle(double[] power, long endSample) {
    if (!canJudge()) {
      return false;
    }
    double timeS = endSample / rateHz;
    double high = level(power, highBins);
    double rise = high - highs.median();
    boolean muscle =
        highs.count() >= MIN_HISTORY
            && rise > minRise
            && rise - (level(power, lowBins) - lows.median()) > minExcess;
    if (!muscle) {
      calmS = timeS;
    }
    if (timeS - learntS >= LEARN_EVERY_S && (!muscle || timeS - calmS > ACCEPT_AFTER_S)) {
      lows.add(level(power, lowBins));
      highs.add(high);
      learntS = timeS;
    }
    return muscle;
  }

  private boolean canJudge() {
    return lowBins.length >= MIN_BINS && highBins.length >= MIN_BINS;
  }

  /** The mean log2 of power, plus a constant, for the price of one logarithm. */
  private static double level(double[] power, int[] bins) {
    long exponents = 0;
    double mantissas = 1;
    for (int i = 0; i < bins.length; i += 4) {
      double product = power[bins[i]];
      if (i + 3 < bins.length) {
        product *= power[bins[i + 1]] * (power[bins[i + 2]] * power[bins[i + 3]]);
      } else {
        for (int rest = i + 1; rest < bins.length; rest++) {
          product *= power[bins[rest]];
        }
      }
      long bits = Double.doubleToRawLongBits(product);
      exponents += bits >> 52;
      mantissas *= Double.longBitsToDouble((bits & MANTISSA) | ONE);
      if (mantissas > 0x1p1000) {
        mantissas *= 0x1p-1000;
        exponents += 1000;
      }
    }
    return (exponents + Tabulated.log(mantissas) * LOG2_E) / bins.length;
  }
}
