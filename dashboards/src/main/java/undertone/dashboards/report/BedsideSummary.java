package undertone.dashboards.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import undertone.spectra.bedside.Asymmetry;
import undertone.spectra.bedside.Homologues;
import undertone.spectra.results.BedsideEstimate;
import undertone.spectra.results.BedsideMeasure;
import undertone.spectra.results.Frame;
import undertone.spectra.results.Quality;
import undertone.spectra.results.StreamDescription;

/** The bedside measures over time: for each side of the head, and the two patterns by channel. */
final class BedsideSummary {
  /** The names of the groups of channels: the two sides, or else one without a name. */
  final List<String> sides;

  final BinnedTrend suppression;

  /** 1 while a channel is rhythmic, and 0 while it has values and is not. */
  final BinnedTrend rhythmic;

  private final int[][] members;
  private final List<BinnedTrend> trends;

  BedsideSummary(StreamDescription stream) {
    List<Homologues.Pair> pairs = new Asymmetry(stream).pairs();
    int channels = stream.channels().size();
    sides = pairs.isEmpty() ? List.of("") : List.of("left", "right");
    members =
        pairs.isEmpty()
            ? new int[][] {IntStream.range(0, channels).toArray()}
            : new int[][] {
              pairs.stream().mapToInt(Homologues.Pair::left).toArray(),
              pairs.stream().mapToInt(Homologues.Pair::right).toArray()
            };
    suppression = trend(channels);
    rhythmic = trend(channels);
    trends = BedsideMeasure.ALL.stream().map(measure -> trend(members.length)).toList();
  }

  private static BinnedTrend trend(int rows) {
    return new BinnedTrend(rows, BedsideEstimate.PERIOD_S, BedsideEstimate.PERIOD_S);
  }

  void add(Frame<BedsideEstimate> frame) {
    int bin = suppression.binAt(frame.timeS);
    rhythmic.binAt(frame.timeS);
    for (int c = 0; c < frame.channels.size(); c++) {
      BedsideEstimate estimate = frame.channels.get(c);
      suppression.add(bin, c, estimate.get(BedsideMeasure.SUPPRESSION_RATIO), 0);
      if (estimate.quality.hasValues()) {
        rhythmic.add(bin, c, estimate.quality == Quality.RHYTHMIC ? 1 : 0, 0);
      }
    }
    for (int m = 0; m < trends.size(); m++) {
      BedsideMeasure measure = BedsideMeasure.ALL.get(m);
      BinnedTrend trend = trends.get(m);
      trend.binAt(frame.timeS);
      boolean logarithmic = isLogarithmic(measure);
      for (int side = 0; side < members.length; side++) {
        for (int channel : members[side]) {
          double value = frame.channels.get(channel).get(measure);
          trend.add(bin, side, logarithmic ? Math.log(value) : value, 0);
        }
      }
    }
  }

  /** These span decades, so their means are geometric: one loud electrode must not set them. */
  private static boolean isLogarithmic(BedsideMeasure measure) {
    return measure.unit().startsWith("µV") || measure == BedsideMeasure.ALPHA_DELTA_RATIO;
  }

  /** A side's mean in each bin; NaN where it has none. */
  double[] means(BedsideMeasure measure, int side) {
    double[] means = trends.get(BedsideMeasure.ALL.indexOf(measure)).means(side);
    return isLogarithmic(measure) ? Arrays.stream(means).map(Math::exp).toArray() : means;
  }
}
