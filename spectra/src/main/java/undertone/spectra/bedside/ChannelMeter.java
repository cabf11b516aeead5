package undertone.spectra.bedside;

import java.util.Arrays;
import undertone.spectra.results.BedsideEstimate;
import undertone.spectra.results.BedsideMeasure;
import undertone.spectra.results.Quality;
import undertone.spectra.signal.Block;

/** One channel's signal from 1 to 30 Hz, and the measures of its recent past. */
final class ChannelMeter {
  /** The past is counted in cells of this length. */
  private static final double CELL_S = 0.25;

  private static final double LOW_HZ = 1;
  private static final double HIGH_HZ = 30;

  /** As for the windows: an electrode that has been faulty this long has no values. */
  private static final double DEAD_AFTER_S = 0.5;

  private static final double MIN_LIVE_SHARE = 0.75;

  /** Segments of 4 s, one a second: 8 s in all. */
  private static final int SEGMENTS = 5;

  private static final double LOWER_MARGIN = 0.1;
  private static final double UPPER_MARGIN = 0.9;
  private static final double MIN_SUPPRESSION_RATIO = 0.1;

  private final FaultBridge bridge = new FaultBridge();
  private final Downsampler downsampler;
  private final Filter lowPass;
  private final Filter highPass;
  private final DriftRemover drift;
  private final Suppression suppression;
  private final AmplitudeEeg amplitude;
  private final int sourceCellSamples;
  private final long deadSamples;
  private final TrainWatch trains;

  private final float[] liveShares = new float[cells(PlainSpectrum.SEGMENT_S)];
  private final float[][] segments = new float[SEGMENTS][BedsideEstimate.BINS.count()];
  private long taken;
  private int heldInCell;
  private long segmentCount;
  private Quality pattern = Quality.OK;

  ChannelMeter(BedsideSettings settings, int place) {
    downsampler = new Downsampler(settings.rateHz(), CELL_S);
    double rateHz = downsampler.rateHz;
    // The steep upper edge keeps mains from hiding suppression.
    lowPass =
        new Filter(
            downsampler.correction(),
            Filter.lowPass(HIGH_HZ / rateHz, Filter.Q4_FIRST),
            Filter.lowPass(HIGH_HZ / rateHz, Filter.Q4_SECOND));
    highPass = new Filter(Filter.highPass(LOW_HZ / rateHz, Filter.Q2));
    drift = new DriftRemover(rateHz);
    int cellSamples = downsampler.out.length;
    sourceCellSamples = cellSamples * downsampler.factor;
    deadSamples = (long) Math.ceil(DEAD_AFTER_S * settings.rateHz());
    suppression = new Suppression(rateHz, cellSamples, settings.suppressionUv());
    amplitude = new AmplitudeEeg(rateHz, cellSamples);
    trains = new TrainWatch(rateHz, place);
    restart();
  }

  static int cells(double seconds) {
    return (int) Math.round(seconds / CELL_S);
  }

  /** The memory that channels of the same settings share, on one thread. */
  final class Scratch {
    private final double[] mended = new double[sourceCellSamples];
    private final float[] inOrder = new float[TrainFinder.length(downsampler.rateHz)];
    private final PlainSpectrum spectrum =
        new PlainSpectrum(
            downsampler.rateHz,
            hz ->
                downsampler.powerGain(hz)
                    * lowPass.powerGain(hz / downsampler.rateHz)
                    * highPass.powerGain(hz / downsampler.rateHz));
    private final TrainFinder finder;

    /** The heartbeat shows in a suppressed EEG, so a train must be well beyond the limit. */
    Scratch(double suppressionUv) {
      finder = new TrainFinder(downsampler.rateHz, 2 * suppressionUv);
    }
  }

  void restart() {
    bridge.reset();
    downsampler.reset();
    suppression.reset();
    Arrays.fill(liveShares, 1);
    taken = heldInCell = 0;
    forget();
  }

  /** What came before a fault must not pass for the present after it. */
  private void forget() {
    lowPass.reset();
    highPass.reset();
    drift.reset();
    amplitude.reset();
    trains.reset();
    segmentCount = 0;
    pattern = Quality.OK;
  }

  void push(Block block, int channel, int from, int to, Scratch scratch) {
    for (int at = from; at < to; ) {
      int cellLeft = sourceCellSamples - (int) (taken % sourceCellSamples);
      int end = Math.min(to, at + cellLeft);
      if (bridge.passes(block, channel, end)) {
        downsampler.push(block.uv[channel], at, end, bridge.offsetUv);
      } else {
        heldInCell += bridge.mend(block, channel, at, end, scratch.mended);
        downsampler.push(scratch.mended, 0, end - at, 0);
      }
      taken += end - at;
      if (end - at == cellLeft) {
        endCell();
      }
      at = end;
    }
  }

  /** Put off until its results are needed: a large stream's blocks bring only a few samples. */
  private void filter() {
    double[] uv = downsampler.out;
    int count = downsampler.take();
    lowPass.apply(uv, count);
    for (int i = 0; i < count; i++) {
      suppression.add(drift.step(uv[i]));
    }
    highPass.apply(uv, count);
    trains.add(uv, count);
    amplitude.add(uv, count);
  }

  private void endCell() {
    filter();
    float live = 1 - (float) heldInCell / sourceCellSamples;
    heldInCell = 0;
    liveShares[(int) (taken / sourceCellSamples % liveShares.length)] = live;
    suppression.endCell(live > 0.5);
    amplitude.endCell(live > 0.5);
    if (bridge.lasting(deadSamples) != Quality.OK) {
      // With the filters emptied, the held value has to be 0 too.
      bridge.holdZero();
      downsampler.reset();
      forget();
    }
  }

  /** Gives the measures as they stand. To be called once a second. */
  void estimate(boolean analyse, Scratch scratch, BedsideEstimate estimate) {
    filter();
    Quality fault = bridge.lasting(deadSamples);
    double liveShare = 0;
    for (float share : liveShares) {
      liveShare += share / liveShares.length;
    }
    if (fault == Quality.OK && liveShare < MIN_LIVE_SHARE) {
      fault = bridge.latest();
    }
    if (fault == Quality.OK && (!analyse || taken < PlainSpectrum.SEGMENT_S * sourceRate() - 1)) {
      fault = Quality.SKIPPED;
    }
    estimate.withhold(fault);
    if (fault != Quality.OK) {
      trains.forgetLooks();
      segmentCount = 0;
      pattern = Quality.OK;
      return;
    }
    trains.copyLatest(scratch.inOrder);
    scratch.spectrum.density(
        scratch.inOrder, liveShare, segments[(int) (segmentCount++ % SEGMENTS)]);
    averageSegments(estimate);
    PlainSpectrum.read(estimate);
    double trainHz = trains.look(scratch.finder, scratch.inOrder);
    double ratio = suppression.share(cells(Suppression.SPAN_S));
    estimate.set(BedsideMeasure.SUPPRESSION_RATIO, ratio);
    estimate.set(BedsideMeasure.AEEG_LOW_UV, amplitude.marginUv(LOWER_MARGIN));
    estimate.set(BedsideMeasure.AEEG_HIGH_UV, amplitude.marginUv(UPPER_MARGIN));
    estimate.set(BedsideMeasure.RHYTHMIC_HZ, trainHz);
    if (!Double.isNaN(trainHz)) {
      pattern = Quality.RHYTHMIC;
    } else {
      pattern = ratio >= MIN_SUPPRESSION_RATIO ? Quality.SUPPRESSION : Quality.OK;
    }
    estimate.quality = pattern;
  }

  private double sourceRate() {
    return downsampler.rateHz * downsampler.factor;
  }

  private void averageSegments(BedsideEstimate estimate) {
    int count = (int) Math.min(segmentCount, SEGMENTS);
    float[] mean = estimate.spectrumUv2PerHz;
    Arrays.fill(mean, 0);
    float weight = 1f / count;
    for (int s = 0; s < count; s++) {
      for (int bin = 0; bin < mean.length; bin++) {
        mean[bin] += weight * segments[s][bin];
      }
    }
    estimate.hasSpectrum = true;
  }

  /** That of the last estimate: SUPPRESSION, RHYTHMIC or OK. */
  Quality pattern() {
    return pattern;
  }

  /** The suppressed share of the last seconds, up to a minute. */
  double suppressedShare(double seconds) {
    if (suppression.mayChangeWithin(downsampler.made())) {
      filter();
    }
    return suppression.share(Math.max(1, cells(Math.min(seconds, Suppression.SPAN_S))));
  }
}
