package undertone.spectra.bedside;

import java.util.Arrays;
import java.util.function.Consumer;
import undertone.spectra.results.BedsideEstimate;
import undertone.spectra.results.Quality;
import undertone.spectra.results.QualityRule;
import undertone.spectra.results.WindowEstimate;
import undertone.spectra.signal.Block;
import undertone.spectra.signal.WindowGrid;

/**
 * The bedside measures of several channels, and the cautions that they add to the windows. The
 * results do not depend on how the samples are cut into blocks. For one thread at a time.
 */
public final class BedsideEstimator {
  private final WindowGrid grid;
  private final WindowGrid windows;
  private final double windowS;
  private final ChannelMeter[] meters;
  private final ChannelMeter.Scratch scratch;
  private final long[] nextSamples;
  private final BedsideEstimate estimate = new BedsideEstimate();

  // For each window that ended in the last push, in order.
  private Quality[] patterns = new Quality[1];
  private double[] suppressedShares = new double[1];
  private int noted;
  private int annotated;

  /** For a rate at which the settings {@link BedsideSettings#apply}. */
  public BedsideEstimator(BedsideSettings settings, WindowGrid windows, int channels) {
    this.windows = windows;
    grid = settings.grid();
    windowS = windows.lengthSamples() / settings.rateHz();
    meters = new ChannelMeter[channels];
    Arrays.setAll(meters, place -> new ChannelMeter(settings, place));
    scratch = meters[0].new Scratch(settings.suppressionUv());
    nextSamples = new long[channels];
  }

  /**
   * Takes a channel of a block as one of this estimator's own, and lends the consumer every
   * estimate that falls due. One is SKIPPED if {@code analyse} is false. A block that does not
   * follow the last starts the channel anew.
   */
  public void push(
      int own, Block block, int channel, boolean analyse, Consumer<BedsideEstimate> consumer) {
    ChannelMeter meter = meters[own];
    if (block.firstSample != nextSamples[own]) {
      meter.restart();
    }
    long end = block.firstSample + block.count;
    nextSamples[own] = end;
    noted = annotated = 0;
    for (long at = block.firstSample; at < end; ) {
      long estimateDue = grid.endOf(grid.dueBy(at));
      long windowDue = windows.endOf(windows.dueBy(at));
      long to = Math.min(end, Math.min(estimateDue, windowDue));
      meter.push(
          block, channel, (int) (at - block.firstSample), (int) (to - block.firstSample), scratch);
      if (to == estimateDue) {
        meter.estimate(analyse, scratch, estimate);
        consumer.accept(estimate);
      }
      if (to == windowDue) {
        note(meter);
      }
      at = to;
    }
  }

  private void note(ChannelMeter meter) {
    if (noted == patterns.length) {
      patterns = Arrays.copyOf(patterns, 2 * noted);
      suppressedShares = Arrays.copyOf(suppressedShares, 2 * noted);
    }
    patterns[noted] = meter.pattern();
    suppressedShares[noted++] = meter.suppressedShare(windowS);
  }

  /**
   * Gives the next of the windows that ended in the last push its pattern. That outranks the other
   * cautions, of which it is the likely cause.
   */
  public void annotate(WindowEstimate window) {
    Quality pattern = patterns[annotated];
    window.suppressedShare = window.quality.hasValues() ? suppressedShares[annotated] : Double.NaN;
    annotated++;
    if (pattern != Quality.OK && window.quality.hasValues()) {
      window.quality = pattern;
      window.fit.rule =
          pattern == Quality.RHYTHMIC ? QualityRule.WAVE_TRAIN : QualityRule.LOW_VOLTAGE;
    }
  }
}
