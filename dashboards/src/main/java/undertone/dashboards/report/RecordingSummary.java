package undertone.dashboards.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Frame;
import undertone.spectra.results.LongRangeMeasure;
import undertone.spectra.results.Quality;
import undertone.spectra.results.ReadoutEstimate;
import undertone.spectra.results.RhythmBand;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.TaskMap;
import undertone.spectra.results.WindowEstimate;
import undertone.spectra.summary.ConditionFit;

/** All that a report keeps of one stream. Its size does not grow with the recording's length. */
final class RecordingSummary {
  final StreamDescription stream;
  final PlotFrequencies points;
  final List<ChannelSummary> channels;
  final ReportEvents events = new ReportEvents();
  final BedsideSummary bedside;
  final BinnedTrend exponent;
  final BinnedTrend amplitude;
  final BinnedTrend broadband;
  final BinnedTrend inhibitory;
  final BinnedTrend excitatory;
  final BinnedTrend eiRatio;
  final BinnedTrend floor;

  /** Percent: 0 for good signal, 50 for one with a caution, 100 for one without values. */
  final BinnedTrend trouble;

  /** The height of each band's strongest rhythm; 0 dB where there is none. */
  final List<BinnedTrend> heights;

  List<TaskMap.Contrast> contrasts = List.of();
  List<LongRangeMeasure> longRange = List.of();
  List<ConditionFit> conditionFits = List.of();
  long frames;
  double endS;
  double measuredRateHz = Double.NaN;

  private final List<BinnedTrend> windowTrends;
  private final int[] strongest = new int[RhythmBand.ALL.size()];

  RecordingSummary(StreamDescription stream) {
    this.stream = stream;
    PlotFrequencies drawn = new PlotFrequencies(stream.spectrumBins());
    points = drawn;
    channels = stream.channels().stream().map(c -> new ChannelSummary(c.label(), drawn)).toList();
    int count = channels.size();
    bedside = new BedsideSummary(stream);
    broadband = new BinnedTrend(count, stream.readoutS(), stream.readoutHopS());
    windowTrends =
        Stream.generate(() -> new BinnedTrend(count, stream.windowS(), stream.hopS()))
            .limit(7 + strongest.length)
            .toList();
    exponent = windowTrends.get(0);
    amplitude = windowTrends.get(1);
    inhibitory = windowTrends.get(2);
    excitatory = windowTrends.get(3);
    eiRatio = windowTrends.get(4);
    floor = windowTrends.get(5);
    trouble = windowTrends.get(6);
    heights = windowTrends.subList(7, windowTrends.size());
  }

  void windows(Frame<WindowEstimate> frame) {
    endS = Math.max(endS, frame.timeS);
    frames++;
    int bin = 0;
    for (BinnedTrend trend : windowTrends) {
      bin = trend.binAt(frame.timeS);
    }
    for (int c = 0; c < channels.size(); c++) {
      WindowEstimate estimate = frame.channels.get(c);
      boolean hasValues = estimate.quality.hasValues();
      trouble.add(
          bin,
          c,
          estimate.quality == Quality.OK || estimate.quality.isPattern() ? 0 : hasValues ? 50 : 100,
          0);
      if (hasValues) {
        add(bin, c, estimate.fit);
      }
      channels.get(c).add(estimate, strongest);
    }
  }

  private void add(int bin, int channel, Fit fit) {
    exponent.add(bin, channel, fit.exponent, fit.exponentSe);
    amplitude.add(bin, channel, fit.amplitudeLog10, fit.amplitudeSe);
    if (!Double.isNaN(fit.inhibitoryLog10) || !Double.isNaN(fit.excitatoryLog10)) {
      inhibitory.add(bin, channel, fit.inhibitoryLog10, fit.inhibitorySe);
      excitatory.add(bin, channel, fit.excitatoryLog10, fit.excitatorySe);
      eiRatio.add(bin, channel, fit.eiRatioLog10, fit.eiRatioSe);
      floor.add(bin, channel, fit.floorLog10, fit.floorSe);
    }
    Arrays.setAll(strongest, fit::tallestIn);
    for (int band = 0; band < strongest.length; band++) {
      heights.get(band).add(bin, channel, fit.heightDbIn(band), 0);
    }
  }

  void readouts(Frame<ReadoutEstimate> frame) {
    endS = Math.max(endS, frame.timeS);
    int bin = broadband.binAt(frame.timeS);
    for (int c = 0; c < channels.size(); c++) {
      broadband.add(bin, c, frame.channels.get(c).broadbandDb, Double.NaN);
    }
  }

  boolean single() {
    return channels.size() == 1;
  }

  List<String> labels() {
    return channels.stream().map(channel -> channel.label).toList();
  }

  /** One number for each channel. */
  double[] each(ToDoubleFunction<ChannelSummary> value) {
    return channels.stream().mapToDouble(value).toArray();
  }
}
