package undertone.dashboards.web;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A day of several series for every channel, in fixed memory: the recent past in detail, the rest
 * as means over longer buckets. Not thread-safe.
 */
final class TieredHistory {
  static final double REACH_S = 24 * 3600;
  private static final double MIDDLE_REACH_S = 3600;

  /** Rows further apart than this many steps have a hole between them. */
  private static final double HOLE_STEPS = 2.5;

  /** Slots beyond a tier's reach, for its open bucket and its oldest. */
  private static final int SPARE_SLOTS = 2;

  /**
   * One channel's series. A hole in time is a row of NaN.
   *
   * @param stepS the usual distance between rows
   * @param series as {@code [series][row]}
   */
  @SuppressWarnings("ArrayRecordComponent") // Built for one reader, and never compared.
  record Slice(double stepS, double[] timeS, float[][] series) {}

  private final int seriesCount;
  private final int channels;
  private final double hopS;
  private final List<HistoryTier> tiers = new ArrayList<>();
  private final float[] pending;

  /**
   * Takes at most {@code 12 * (slots + 3) * seriesCount * channels} bytes, as the rows fill.
   *
   * @param hopS how often values come
   * @param recentS how far back the most detailed tier reaches at least
   */
  TieredHistory(int seriesCount, int channels, double hopS, double recentS, int slots) {
    this.seriesCount = seriesCount;
    this.channels = channels;
    this.hopS = hopS;
    pending = new float[seriesCount * channels];
    Arrays.fill(pending, Float.NaN);
    for (double reachS : new double[] {recentS, MIDDLE_REACH_S, REACH_S}) {
      tiers.add(new HistoryTier(reachS / slots, slots + SPARE_SLOTS, pending.length));
    }
  }

  /** Sets a value of the next row. One that is not set is unknown. */
  void set(int channel, int series, double value) {
    pending[channel * seriesCount + series] = (float) value;
  }

  void commit(double timeS) {
    for (HistoryTier tier : tiers) {
      tier.add(timeS, pending);
    }
    Arrays.fill(pending, Float.NaN);
  }

  void clear() {
    tiers.forEach(HistoryTier::clear);
  }

  /** One channel from a time on, from the most detailed tier that reaches it. */
  Slice slice(int channel, double fromS) {
    HistoryTier tier = tierFor(fromS);
    double stepS = Math.max(tier.bucketS, hopS);
    int first = tier.firstFrom(fromS);
    int most = 2 * (tier.size() - first);
    double[] timeS = new double[most];
    float[][] series = new float[seriesCount][most];
    int count = 0;
    for (int row = first; row < tier.size(); row++) {
      if (row > first && tier.timeS(row) - tier.timeS(row - 1) > HOLE_STEPS * stepS) {
        for (float[] values : series) {
          values[count] = Float.NaN;
        }
        timeS[count++] = tier.timeS(row - 1) + stepS;
      }
      for (int s = 0; s < seriesCount; s++) {
        series[s][count] = tier.row(row)[channel * seriesCount + s];
      }
      timeS[count++] = tier.timeS(row);
    }
    for (int s = 0; s < seriesCount; s++) {
      series[s] = Arrays.copyOf(series[s], count);
    }
    return new Slice(stepS, Arrays.copyOf(timeS, count), series);
  }

  /** One series of every channel, as means over equal steps of time: {@code [channel][point]}. */
  float[][] sketch(int series, double fromS, double toS, int mostPoints) {
    HistoryTier tier = tierFor(fromS);
    double fitting = (toS - fromS) / Math.max(tier.bucketS, hopS);
    int points = (int) Math.max(1, Math.min(mostPoints, fitting / 2));
    float[][] sums = new float[channels][points];
    int[][] counts = new int[channels][points];
    for (int row = tier.firstFrom(fromS); row < tier.size(); row++) {
      int point = (int) Math.min(points - 1, (tier.timeS(row) - fromS) / (toS - fromS) * points);
      float[] values = tier.row(row);
      for (int channel = 0; channel < channels; channel++) {
        float value = values[channel * seriesCount + series];
        if (!Float.isNaN(value)) {
          sums[channel][point] += value;
          counts[channel][point]++;
        }
      }
    }
    for (int channel = 0; channel < channels; channel++) {
      for (int point = 0; point < points; point++) {
        int count = counts[channel][point];
        sums[channel][point] = count == 0 ? Float.NaN : sums[channel][point] / count;
      }
    }
    return sums;
  }

  private HistoryTier tierFor(double fromS) {
    return tiers.stream()
        .filter(tier -> tier.reaches(fromS))
        .findFirst()
        .orElse(tiers.get(tiers.size() - 1));
  }
}
