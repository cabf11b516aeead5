package undertone.app.pipeline;

import java.util.List;
import undertone.app.settings.Plan;
import undertone.app.slices.Calibrations;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.SegmentListener;
import undertone.streams.SampleSource;

/** One stream to analyse. Whoever made the source and the listeners closes them. */
public record StreamJob(
    SampleSource source,
    Plan plan,
    Calibrations calibrations,
    Pace pace,
    List<ResultListener> listeners) {

  public enum Pace {
    /** Keeps up with the source: skips windows where it must, and outlives faults. */
    LIVE,
    /** As live, but slows the source down instead of skipping. */
    REPLAY,
    /** Slows the source down, skips nothing, and fails on any fault. */
    OFFLINE,
    /** Offline, and at the end an unfinished calibration uses what there is. */
    CALIBRATION_ONLY
  }

  List<SegmentListener> segmentListeners() {
    return listeners.stream()
        .filter(SegmentListener.class::isInstance)
        .map(SegmentListener.class::cast)
        .toList();
  }

  boolean live() {
    return pace == Pace.LIVE || pace == Pace.REPLAY;
  }
}
