package undertone.app.slices;

import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import undertone.app.settings.AnalysisSpec;
import undertone.spectra.bedside.BedsideEstimator;
import undertone.spectra.readout.Calibration;
import undertone.spectra.readout.Readout;
import undertone.spectra.results.BedsideEstimate;
import undertone.spectra.results.Quality;
import undertone.spectra.results.ReadoutEstimate;
import undertone.spectra.results.WindowEstimate;
import undertone.spectra.signal.Block;
import undertone.spectra.window.WindowEstimator;
import undertone.spectra.window.WindowSettings;

/** The analysis of a slice of channels: the same code in one process and on a cluster's nodes. */
public final class SliceAnalysis {
  private final WindowEstimator[] windows;
  private final Readout[] readouts;
  private final @Nullable Calibration[] told;
  private final @Nullable BedsideEstimator bedside;
  private int calibrationEpoch;

  private SliceResults out = new SliceResults(0);
  private final Consumer<WindowEstimate> packWindow = this::pack;
  private final Consumer<ReadoutEstimate> packReadout = this::pack;
  private final Consumer<BedsideEstimate> packBedside = this::pack;

  /** Starts with the calibrations, by place in the slice, that were made in an epoch. */
  public SliceAnalysis(
      AnalysisSpec spec,
      int channels,
      int calibrationEpoch,
      Map<Integer, Calibration> calibrations) {
    this.calibrationEpoch = calibrationEpoch;
    windows = new WindowEstimator[channels];
    readouts = new Readout[channels];
    told = new Calibration[channels];
    WindowSettings windowSettings = spec.windows();
    for (int i = 0; i < channels; i++) {
      windows[i] =
          i == 0
              ? new WindowEstimator(windowSettings, spec.fitSettings(), spec::carriesSpectrum)
              : windows[0].sibling();
      readouts[i] = i == 0 ? new Readout(spec.readouts()) : readouts[0].sibling();
    }
    bedside =
        spec.bedside().apply()
            ? new BedsideEstimator(spec.bedside(), windowSettings.grid(), channels)
            : null;
    calibrations.forEach(
        (channel, calibration) -> {
          readouts[channel].load(calibration);
          told[channel] = readouts[channel].calibration();
        });
  }

  /** Passes on the segments of the channel at a place in the slice. */
  public void tap(int place, WindowEstimator.SegmentTap tap) {
    windows[place].tap(tap);
  }

  /** Starts a new calibration if one has been asked for since the last block. */
  public void enterEpoch(int epoch) {
    if (epoch != calibrationEpoch) {
      calibrationEpoch = epoch;
      for (Readout readout : readouts) {
        readout.recalibrate();
      }
    }
  }

  /** Analyses the slice whose first channel is at a place in the block. */
  public void push(Block block, int firstChannel, boolean analyse, SliceResults results) {
    out = results;
    results.reset(Quality.OK);
    // Stage by stage, so that each one's code and tables stay in the cache.
    for (int i = 0; i < readouts.length; i++) {
      results.readoutAt[i] = results.packed().position();
      readouts[i].push(block, firstChannel + i, analyse, packReadout);
      tellCalibration(i, results);
    }
    for (int i = 0; i < windows.length; i++) {
      results.bedsideAt[i] = results.packed().position();
      if (bedside != null) {
        bedside.push(i, block, firstChannel + i, analyse, packBedside);
      }
      results.windowAt[i] = results.packed().position();
      windows[i].push(block, firstChannel + i, analyse, packWindow);
    }
  }

  /** Makes each unfinished calibration from what it has gathered. */
  public void finishCalibration(SliceResults results) {
    results.reset(Quality.OK);
    for (int i = 0; i < readouts.length; i++) {
      readouts[i].finishCalibration();
      tellCalibration(i, results);
    }
  }

  private void pack(BedsideEstimate estimate) {
    estimate.write(out.packed());
  }

  private void pack(WindowEstimate estimate) {
    if (bedside != null) {
      bedside.annotate(estimate);
    }
    estimate.write(out.packed());
  }

  private void pack(ReadoutEstimate estimate) {
    estimate.write(out.packed());
  }

  @SuppressWarnings("ReferenceEquality") // A new instance is how a readout says that it has one.
  private void tellCalibration(int channel, SliceResults results) {
    Calibration calibration = readouts[channel].calibration();
    if (calibration != null && calibration != told[channel]) {
      told[channel] = calibration;
      results.calibrations.put(channel, calibration);
    }
  }
}
