package undertone.dashboards.report;

import java.util.Arrays;

/** One value of every channel over time, in a fixed number of bins that widen as time goes on. */
final class BinnedTrend {
  static final int MOST_BINS = 400;

  private static final double Z_95 = 1.96;
  private static final double[] EMPTY = {};

  private final int channels;
  private final double originS;
  private final double hopsInWindow;
  private double binS;
  private int bins;

  /** For each bin that has a value, by channel: their count, their sum, their variances' sum. */
  private final double[][] sums = new double[MOST_BINS][];

  /** Values fall due at the end of the first window, and every hop from then on. */
  BinnedTrend(int channels, double windowS, double hopS) {
    this.channels = channels;
    originS = windowS - hopS / 2;
    hopsInWindow = Math.max(1, windowS / hopS);
    binS = hopS;
    Arrays.fill(sums, EMPTY);
  }

  /** The bin that holds a time. Earlier bins' numbers are void after this call. */
  int binAt(double timeS) {
    while ((timeS - originS) / binS >= MOST_BINS && Double.isFinite(binS)) {
      widen();
    }
    int bin = Math.max(0, (int) ((timeS - originS) / binS));
    bins = Math.max(bins, bin + 1);
    return bin;
  }

  void add(int bin, int channel, double value, double standardError) {
    if (Double.isFinite(value)) {
      if (sums[bin].length == 0) {
        sums[bin] = new double[3 * channels];
      }
      double[] row = sums[bin];
      row[3 * channel]++;
      row[3 * channel + 1] += value;
      row[3 * channel + 2] += standardError * standardError;
    }
  }

  private void widen() {
    for (int bin = 0; bin < MOST_BINS / 2; bin++) {
      double[] first = sums[2 * bin];
      double[] second = sums[2 * bin + 1];
      for (int i = 0; i < Math.min(first.length, second.length); i++) {
        first[i] += second[i];
      }
      sums[bin] = first.length == 0 ? second : first;
    }
    Arrays.fill(sums, MOST_BINS / 2, MOST_BINS, EMPTY);
    bins = (bins + 1) / 2;
    binS *= 2;
  }

  boolean isEmpty() {
    return Arrays.stream(sums).allMatch(row -> row.length == 0);
  }

  int bins() {
    return bins;
  }

  double binS() {
    return binS;
  }

  /** The time at a bin's start; add a half for its middle. */
  double timeS(double bin) {
    return originS + bin * binS;
  }

  /** NaN where a bin has no value. */
  double[] means(int channel) {
    double[] means = new double[bins];
    for (int bin = 0; bin < bins; bin++) {
      double[] row = sums[bin];
      means[bin] = row.length == 0 ? Double.NaN : row[3 * channel + 1] / row[3 * channel];
    }
    return means;
  }

  /** Half of each mean's 95% interval. Overlapping windows count for the signal that they span. */
  double[] margins(int channel) {
    double[] margins = new double[bins];
    for (int bin = 0; bin < bins; bin++) {
      double[] row = sums[bin];
      double count = row.length == 0 ? 0 : row[3 * channel];
      double independent = 1 + (count - 1) / hopsInWindow;
      margins[bin] =
          count == 0 ? Double.NaN : Z_95 * Math.sqrt(row[3 * channel + 2] / count / independent);
    }
    return margins;
  }

  /** As {@code [channel][bin]}. */
  double[][] table() {
    double[][] table = new double[channels][];
    Arrays.setAll(table, this::means);
    return table;
  }
}
