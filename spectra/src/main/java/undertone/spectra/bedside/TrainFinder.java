package undertone.spectra.bedside;

import java.util.Arrays;

/**
 * Finds a train of like waves in a few seconds of signal. It works on the waves and not on the
 * spectrum, since the pace of real discharges wanders too much to leave a comb of harmonics. Holds
 * scratch memory only, so the channels of one thread share one.
 */
final class TrainFinder {
  static final double SPAN_S = 6;

  /** Crests closer than this are one wave. The longer ones gather a complex of several spikes. */
  private static final double[] WAVE_GAPS_S = {0.07, 0.2, 0.45};

  /**
   * The share of the mean wave that no one sine explains, for each gap: sleep's slow waves have
   * some.
   */
  private static final double[] MIN_HARMONIC_SHARES = {0.14, 0.22, 0.3};

  /** Crests are sought with the signal above this lifted, so that they fall on the sharp part. */
  private static final double SHARPEN_HZ = 3.5;

  private static final float MIN_CREST_SHARE = 0.5f;
  private static final int MIN_WAVES = 5;

  /** An interval is in step if it is within this share of the median interval. */
  private static final double STEP_TOLERANCE = 0.3;

  /** The share of the waves' power that their mean explains; alone, and times the time in step. */
  private static final double MIN_LIKENESS = 0.5;

  private static final double MIN_DOMINANCE = 0.3;

  /** How much of a wave lies before its crest. */
  private static final double LEAD_SHARE = 0.4;

  private final double rateHz;
  private final float kept;
  private final double minSizeUv;
  private final float[] sharp;
  private final int[] crests;
  private final int[] waves;

  /** How many there are of each length. */
  private final int[] intervals;

  private final double[] mean;

  /** By third of the signal: how far it reaches up, and down. */
  private final float[] heights = new float[3];

  private final float[] depths = new float[3];

  /** 1 where the crests point up, and -1 where down. */
  private float side;

  /** A train whose mean wave stays within a size is none; NaN for no such limit. */
  TrainFinder(double rateHz, double minSizeUv) {
    this.rateHz = rateHz;
    this.minSizeUv = minSizeUv;
    kept = (float) Math.exp(-2 * Math.PI * SHARPEN_HZ / rateHz);
    int length = length(rateHz);
    sharp = new float[length];
    crests = new int[length];
    waves = new int[length];
    intervals = new int[length];
    mean = new double[length];
  }

  static int length(double rateHz) {
    return (int) (SPAN_S * rateHz);
  }

  /** The waves a second of the train that dominates the signal; NaN where none does. */
  double trainHz(float[] uv) {
    int crestCount = findCrests(uv);
    for (int i = 0, before = -1; i < WAVE_GAPS_S.length; i++) {
      int count = gather(crestCount, WAVE_GAPS_S[i] * rateHz);
      if (count < MIN_WAVES) {
        break;
      }
      if (count != before) {
        double period = periodOfTrain(uv, count, MIN_HARMONIC_SHARES[i]);
        if (!Double.isNaN(period)) {
          return rateHz / period;
        }
      }
      before = count;
    }
    return Double.NaN;
  }

  /** The tall crests, on the side to which the signal is skewed. */
  private int findCrests(float[] uv) {
    int third = sharp.length / 3;
    double skew =
        sharpen(uv, 1, third, 0)
            + sharpen(uv, third, 2 * third, 1)
            + sharpen(uv, 2 * third, sharp.length, 2);
    side = skew < 0 ? -1 : 1;
    // The middle one of the thirds' tallest, so that one artefact does not set the height.
    float[] tallest = skew < 0 ? depths : heights;
    float lower = Math.min(tallest[0], tallest[1]);
    float higher = Math.max(tallest[0], tallest[1]);
    float least = MIN_CREST_SHARE * Math.max(lower, Math.min(higher, tallest[2]));
    // Branches here would be guessed wrongly all the time: the gaps' signs are read.
    int tall = 0;
    for (int i = 2; i < sharp.length - 1; i++) {
      crests[tall] = i;
      tall += Float.floatToRawIntBits(least - side * sharp[i]) >>> 31;
    }
    int count = 0;
    for (int t = 0; t < tall; t++) {
      int i = crests[t];
      float here = side * sharp[i];
      int overLast = Float.floatToRawIntBits(side * sharp[i - 1] - here);
      int underNext = Float.floatToRawIntBits(here - side * sharp[i + 1]);
      crests[count] = i;
      count += (overLast & ~underNext) >>> 31;
    }
    return count;
  }

  /** Lifts the high frequencies of one third, and notes its extremes. Returns the sum of cubes. */
  private double sharpen(float[] uv, int from, int to, int third) {
    double cubes = 0;
    float highest = 0;
    float lowest = 0;
    for (int i = from; i < to; i++) {
      float value = uv[i] - kept * uv[i - 1];
      sharp[i] = value;
      cubes += (double) value * value * value;
      if (value > highest) {
        highest = value;
      }
      if (value < lowest) {
        lowest = value;
      }
    }
    heights[third] = highest;
    depths[third] = -lowest;
    return cubes;
  }

  /** Keeps the tallest of crests that are closer than a gap. */
  private int gather(int crestCount, double gapSamples) {
    int count = 0;
    for (int i = 0; i < crestCount; i++) {
      if (count == 0 || crests[i] - waves[count - 1] >= gapSamples) {
        waves[count++] = crests[i];
      } else if (side * sharp[crests[i]] > side * sharp[waves[count - 1]]) {
        waves[count - 1] = crests[i];
      }
    }
    return count;
  }

  /** In samples; NaN where the waves are out of step, unlike each other, or plain sines. */
  private double periodOfTrain(float[] uv, int count, double minHarmonicShare) {
    Arrays.fill(intervals, 0);
    for (int i = 1; i < count; i++) {
      intervals[waves[i] - waves[i - 1]]++;
    }
    int period = 0;
    for (int shorter = 0; shorter <= (count - 1) / 2; shorter += intervals[period]) {
      period++;
    }
    int inStep = 0;
    int inStepSamples = 0;
    int slack = (int) (STEP_TOLERANCE * period);
    for (int i = period - slack; i <= period + slack && i < intervals.length; i++) {
      inStep += intervals[i];
      inStepSamples += i * intervals[i];
    }
    double neededLikeness = Math.max(MIN_LIKENESS, MIN_DOMINANCE * uv.length / inStepSamples);
    return neededLikeness < 1
            && likeness(uv, count, period) > neededLikeness
            && isLarge(period)
            && harmonicShare(period) > minHarmonicShare
        ? (double) inStepSamples / inStep
        : Double.NaN;
  }

  /** The share of the waves' power that they have in common. Leaves their mean. */
  private double likeness(float[] uv, int count, int period) {
    Arrays.fill(mean, 0, period, 0);
    int whole = 0;
    double power = 0;
    double level = 0;
    for (int w = 0; w < count; w++) {
      int start = waves[w] - (int) (LEAD_SHARE * period);
      if (start >= 0 && start + period <= uv.length) {
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < period; i++) {
          double value = uv[start + i];
          mean[i] += value;
          sum += value;
          squares += value * value;
        }
        whole++;
        power += squares - sum * sum / period;
        level += sum / period;
      }
    }
    if (whole < MIN_WAVES - 1) {
      return 0;
    }
    double shared = 0;
    for (int i = 0; i < period; i++) {
      mean[i] = (mean[i] - level) / whole;
      shared += mean[i] * mean[i];
    }
    // The mean of unrelated waves keeps one part in their number, which is taken away.
    return (whole * (whole * shared / power) - 1) / (whole - 1);
  }

  private boolean isLarge(int period) {
    for (int i = 0; i < period; i++) {
      if (!(Math.abs(mean[i]) <= minSizeUv)) {
        return true;
      }
    }
    return false;
  }

  /** Against the strongest sine, not the first: every second wave of alpha is alpha still. */
  private double harmonicShare(int period) {
    double total = 0;
    for (int i = 0; i < period; i++) {
      total += mean[i] * mean[i];
    }
    double strongest = 0;
    double left = total;
    for (int harmonic = 1; 2 * harmonic < period && left > strongest; harmonic++) {
      double twiceCosine = 2 * Math.cos(2 * Math.PI * harmonic / period);
      double last = 0;
      double before = 0;
      // Goertzel's recurrence.
      for (int i = 0; i < period; i++) {
        double next = mean[i] + twiceCosine * last - before;
        before = last;
        last = next;
      }
      double power = 2 * (last * last + before * before - twiceCosine * last * before) / period;
      strongest = Math.max(strongest, power);
      left -= power;
    }
    return 1 - strongest / total;
  }
}
