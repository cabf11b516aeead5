package undertone.app.pipeline;

import java.util.List;
import org.jspecify.annotations.Nullable;
import undertone.app.settings.AnalysisSpec;
import undertone.app.slices.Calibrations;
import undertone.app.slices.Slice;
import undertone.app.slices.SliceAnalysis;
import undertone.app.slices.SliceResults;
import undertone.spectra.results.SegmentListener;
import undertone.spectra.window.WindowEstimator.SegmentTap;

/** Analyses one slice of each batch, in this process. For one thread at a time. */
final class SliceWorker {
  private final AnalysisSpec spec;
  private final Slice slice;
  private final Calibrations calibrations;
  private final List<SegmentListener> listeners;
  private @Nullable SliceAnalysis analysis;
  private double runStartS;

  SliceWorker(
      AnalysisSpec spec, Slice slice, Calibrations calibrations, List<SegmentListener> listeners) {
    this.spec = spec;
    this.slice = slice;
    this.calibrations = calibrations;
    this.listeners = listeners;
  }

  void analyse(Batch batch) {
    int epoch = batch.calibrationEpoch;
    if (analysis == null) {
      analysis = new SliceAnalysis(spec, slice.count(), epoch, calibrations.of(slice, epoch));
      for (int place = 0; place < slice.count(); place++) {
        analysis.tap(place, tap(slice.first() + place));
      }
    }
    runStartS = batch.runStartS;
    analysis.enterEpoch(epoch);
    SliceResults results = batch.results(slice);
    if (batch.finishCalibration) {
      analysis.finishCalibration(results);
    } else {
      analysis.push(batch.block, slice.first(), results.wanted, results);
    }
  }

  private SegmentTap tap(int channel) {
    return (endSample, quality, uv2PerHz) -> {
      for (int i = 0; i < listeners.size(); i++) {
        listeners.get(i).segment(channel, runStartS + endSample / spec.rateHz(), quality, uv2PerHz);
      }
    };
  }
}
