package undertone.spectra.readout;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import undertone.spectra.results.Quality;
import undertone.spectra.results.ReadoutEstimate;
import undertone.spectra.signal.Block;
import undertone.spectra.welch.SegmentSpectra;

/** One channel's broadband against its baseline, from past samples alone. For one thread. */
public final class Readout {
  private final ReadoutWorkspace work;
  private final SegmentSpectra spectra;
  private final SegmentSpectra.Listener listener = this::read;

  private final @Nullable PromptSpectrum prompt;

  private Consumer<ReadoutEstimate> consumer = unused -> {};

  /** Exactly one of these two is there. */
  private @Nullable Calibrator calibrator;

  private @Nullable BroadbandEstimator meter;
  private @Nullable Calibration calibration;

  /** Starts by calibrating. */
  public Readout(ReadoutSettings settings) {
    this(
        new ReadoutWorkspace(settings),
        new SegmentSpectra(
            settings.rateHz(),
            settings.grid().lengthSamples(),
            settings.grid().hopSamples(),
            settings.bins(),
            settings.scalp()));
  }

  private Readout(ReadoutWorkspace work, SegmentSpectra spectra) {
    this.work = work;
    this.spectra = spectra;
    prompt = work.promptDesign == null ? null : new PromptSpectrum(work.promptDesign);
    if (prompt != null) {
      spectra.filterWith(prompt);
    }
    calibrator = new Calibrator(work.settings, work.bands, work.decoupler);
  }

  /** A readout for another channel on the same thread, which shares this one's workspace. */
  public Readout sibling() {
    return new Readout(work, new SegmentSpectra(spectra));
  }

  /**
   * Lends the consumer exactly one estimate for each point of the grid in this block.
   *
   * @param analyse false to keep up cheaply: the estimates are then SKIPPED
   */
  public void push(Block block, int channel, boolean analyse, Consumer<ReadoutEstimate> consumer) {
    this.consumer = consumer;
    spectra.push(block, channel, analyse, listener);
  }

  /** Takes a new baseline from the signal to come. Values are withheld meanwhile. */
  public void recalibrate() {
    calibrator = new Calibrator(work.settings, work.bands, work.decoupler);
    meter = null;
  }

  /** Ends a calibration early with what there is. With nothing clean yet, it goes on. */
  public void finishCalibration() {
    Calibration made = calibrator == null ? null : calibrator.finish();
    if (made != null) {
      use(made);
    }
  }

  /** The latest calibration, which is a new instance whenever one is made; null before any. */
  public @Nullable Calibration calibration() {
    return calibration;
  }

  /** Reads against a saved calibration from now on. Refuses one made with other settings. */
  public void load(Calibration saved) {
    saved.check(work.settings);
    use(saved);
  }

  private void use(Calibration made) {
    calibration = made;
    meter = new BroadbandEstimator(work, made);
    calibrator = null;
  }

  private void read(long index, Quality judged, double[] uv2PerHz) {
    ReadoutEstimate estimate = work.estimate;
    Quality quality = judged.hasValues() && !pool(uv2PerHz) ? Quality.FLAT : judged;
    calibrate(quality, uv2PerHz);
    estimate.withhold(quality);
    if (meter != null && index == 0) {
      meter.restart();
    }
    if (quality.hasValues()) {
      if (meter == null) {
        estimate.quality = Quality.CALIBRATING;
      } else {
        meter.read(work.atBands, work.promptAtBands, estimate);
      }
    }
    estimate.calibrated = calibrator == null ? 1 : calibrator.progress();
    // Muscle that comes with a movement would pass for its broadband, so contrasts get none of it.
    if (quality == Quality.OK && work.settings.keepSpectra()) {
      estimate.hasSpectrum = true;
      for (int bin = 0; bin < estimate.spectrumUv2PerHz.length; bin++) {
        estimate.spectrumUv2PerHz[bin] = (float) uv2PerHz[bin];
      }
    }
    consumer.accept(estimate);
  }

  /** True if there is power in every band. */
  private boolean pool(double[] uv2PerHz) {
    if (prompt == null) {
      System.arraycopy(uv2PerHz, 0, work.promptAtBins, 0, uv2PerHz.length);
    } else {
      prompt.densities(uv2PerHz, work.promptAtBins);
    }
    return work.bands.pool(uv2PerHz, work.atBands)
        && work.bands.pool(work.promptAtBins, work.promptAtBands);
  }

  private void calibrate(Quality quality, double[] uv2PerHz) {
    if (calibrator == null) {
      return;
    }
    if (quality == Quality.OK) {
      calibrator.add(uv2PerHz, work.atBands, work.promptAtBins);
    } else {
      calibrator.addSpoiled();
    }
    if (calibrator.progress() >= 1) {
      finishCalibration();
    }
  }
}
