package undertone.dashboards.report;

import java.util.Arrays;
import undertone.spectra.results.Bins;

/** The frequencies at which spectra are drawn: single bins at first, then ever wider groups. */
final class PlotFrequencies {
  /** A group's width, over its frequency. */
  private static final double WIDTH = 0.012;

  final double[] hz;
  private final int[] ends;

  PlotFrequencies(Bins bins) {
    int[] found = new int[bins.count()];
    double[] middles = new double[bins.count()];
    int count = 0;
    for (int start = 0; start < bins.count(); start = found[count++]) {
      found[count] =
          Math.min(bins.count(), start + Math.max(1, (int) (WIDTH * (bins.first() + start))));
      middles[count] = (bins.frequencyHz(start) + bins.frequencyHz(found[count] - 1)) / 2;
    }
    ends = Arrays.copyOf(found, count);
    hz = Arrays.copyOf(middles, count);
  }

  float[] average(double[] atBins) {
    float[] single = new float[atBins.length];
    for (int bin = 0; bin < single.length; bin++) {
      single[bin] = (float) atBins[bin];
    }
    return average(single);
  }

  float[] average(float[] atBins) {
    float[] means = new float[ends.length];
    int start = 0;
    for (int point = 0; point < ends.length; start = ends[point++]) {
      for (int bin = start; bin < ends[point]; bin++) {
        means[point] += atBins[bin] / (ends[point] - start);
      }
    }
    return means;
  }
}
