package undertone.spectra.window;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import undertone.spectra.fit.FitSettings;
import undertone.spectra.fit.Fitter;
import undertone.spectra.results.Bins;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Quality;
import undertone.spectra.results.QualityRule;
import undertone.spectra.results.WindowEstimate;
import undertone.spectra.signal.Block;
import undertone.spectra.welch.SegmentGrid;
import undertone.spectra.welch.SegmentSpectra;
import undertone.spectra.welch.Welch;

/**
 * One channel's sliding Welch spectrum and its fit. The results do not depend on how the samples
 * are cut into blocks. For one thread at a time.
 */
public final class WindowEstimator {
  /** A channel that has been dead this long gives no values from the older part of its window. */
  private static final double DEAD_AFTER_S = 0.5;

  /**
   * Muscle that has been there all along shows as no rise. But no brain signal on the scalp has a
   * spectrum this level, in a band that reaches this high.
   */
  private static final double MUSCLE_EXPONENT = 0.4;

  private static final double MUSCLE_BAND_HZ = 30;

  private final WindowSettings settings;
  private final FitSettings fitSettings;
  private final SegmentGrid lattice;
  private final boolean judgesSlope;
  private final int deadSamples;
  private final LongPredicate carriesSpectrum;
  private final SegmentSpectra segments;
  private final SegmentSpectra.Listener onSegment = this::takeSegment;
  private final Welch welch;
  private final Fitter fitter;
  private final double[] uv2PerHz;
  private final double[] powerGains;
  private final WindowEstimate estimate;

  private SegmentTap tap = (endSample, quality, power) -> {};

  // For the block at hand.
  private boolean analyse;
  private Consumer<WindowEstimate> consumer = unheard -> {};

  /**
   * An estimator that attaches the measured spectrum, with any declared roll-off divided out, to
   * the first window of a run and every {@code spectrumEvery}-th after it; to none if that is 0.
   */
  public WindowEstimator(WindowSettings settings, FitSettings fit, int spectrumEvery) {
    this(settings, fit, window -> spectrumEvery > 0 && window % spectrumEvery == 0);
  }

  /** The same for the windows that pass a test of their number in the run. */
  public WindowEstimator(WindowSettings settings, FitSettings fit, LongPredicate carriesSpectrum) {
    this(settings, fit, carriesSpectrum, null);
  }

  private WindowEstimator(
      WindowSettings settings,
      FitSettings fit,
      LongPredicate carriesSpectrum,
      @Nullable WindowEstimator sibling) {
    this.settings = settings;
    fitSettings = fit;
    int segmentSamples = settings.segmentSamples();
    Bins bins = settings.bins(fit);
    this.carriesSpectrum = carriesSpectrum;
    lattice = sibling == null ? settings.lattice() : sibling.lattice;
    judgesSlope = settings.scalp() && fit.highHz() >= MUSCLE_BAND_HZ;
    deadSamples = (int) Math.ceil(DEAD_AFTER_S * settings.rateHz());
    fitter =
        new Fitter(
            fit, bins, segmentSamples, settings.rateHz(), settings.windowS() / settings.hopS());
    welch = new Welch(lattice, segmentSamples, bins.count());
    if (sibling == null) {
      segments =
          new SegmentSpectra(settings.rateHz(), segmentSamples, lattice, bins, settings.scalp());
      uv2PerHz = new double[bins.count()];
      powerGains = new double[bins.count()];
      Arrays.setAll(powerGains, i -> fit.rollOff().powerGain(bins.frequencyHz(i)));
      estimate = new WindowEstimate(bins.count());
    } else {
      segments = new SegmentSpectra(sibling.segments);
      uv2PerHz = sibling.uv2PerHz;
      powerGains = sibling.powerGains;
      estimate = sibling.estimate;
    }
  }

  /**
   * An estimator for another channel on the same thread. They share their scratch memory, which so
   * stays in the cache.
   */
  public WindowEstimator sibling() {
    return new WindowEstimator(settings, fitSettings, carriesSpectrum, this);
  }

  /**
   * Takes a channel's samples, and lends the consumer one estimate for every window that ends in
   * the block. A window is SKIPPED if {@code analyse} is false, or if some of its samples were
   * never pushed. A block that starts at sample 0 starts a new run.
   */
  public void push(Block block, int channel, boolean analyse, Consumer<WindowEstimate> consumer) {
    if (block.firstSample == 0) {
      fitter.reset();
    }
    this.analyse = analyse;
    this.consumer = consumer;
    // Later windows need these segments, even if the ones that end here are skipped.
    segments.push(block, channel, true, onSegment);
  }

  /** Takes the segments that the windows are made of. */
  public interface SegmentTap {
    void segment(long endSample, Quality quality, double[] uv2PerHz);
  }

  public void tap(SegmentTap newTap) {
    tap = newTap;
  }

  private void takeSegment(long index, Quality quality, double[] segmentUv2PerHz) {
    tap.segment(lattice.endOf(index), quality, segmentUv2PerHz);
    welch.add(quality, segmentUv2PerHz);
    long window = lattice.windowEndedBy(index);
    if (window >= 0) {
      estimate(window);
      consumer.accept(estimate);
    }
  }

  private void estimate(long window) {
    Quality signal = measure();
    if (!signal.hasValues()) {
      estimate.withhold(signal);
      if (signal != Quality.SKIPPED && signal != Quality.EXCLUDED) {
        boolean lasts = segments.lastingFault(deadSamples) == signal && signal != Quality.TRANSIENT;
        estimate.fit.rule = lasts ? QualityRule.LASTING_FAULT : QualityRule.FEW_SEGMENTS;
      }
      return;
    }
    estimate.cleanShare = welch.cleanShare();
    estimate.hasSpectrum = carriesSpectrum.test(window);
    if (estimate.hasSpectrum) {
      for (int i = 0; i < uv2PerHz.length; i++) {
        estimate.spectrumUv2PerHz[i] = (float) (uv2PerHz[i] / powerGains[i]);
      }
    }
    fitter.fit(uv2PerHz, welch.effectiveSegments(), welch.binFactor(), estimate.fit);
    Quality fitted = estimate.fit.quality;
    boolean muscle = signal == Quality.MUSCLE || (judgesSlope && isLevel(estimate.fit));
    estimate.quality = muscle && fitted.hasValues() ? Quality.MUSCLE : fitted;
    if (estimate.quality == Quality.MUSCLE) {
      estimate.fit.rule =
          signal == Quality.MUSCLE ? QualityRule.MUSCLE_BURST : QualityRule.LEVEL_SPECTRUM;
    }
  }

  /** Muscle lifts the top of the band: a hump in the middle, as in a seizure, does not count. */
  private static boolean isLevel(Fit fit) {
    return fit.exponent + fit.exponentSe < MUSCLE_EXPONENT
        && fit.broadbandAt(fit.highHz / 2) < 2 * fit.broadbandAt(fit.highHz);
  }

  private Quality measure() {
    if (!analyse || !segments.holds(lattice.windows().lengthSamples())) {
      return Quality.SKIPPED;
    }
    if (segments.lastingFault(1) == Quality.EXCLUDED) {
      return Quality.EXCLUDED;
    }
    Quality lasting = segments.lastingFault(deadSamples);
    return lasting == Quality.OK || lasting == Quality.TRANSIENT
        ? welch.average(uv2PerHz)
        : lasting;
  }
}
