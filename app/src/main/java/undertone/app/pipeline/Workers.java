package undertone.app.pipeline;

import akka.actor.typed.Behavior;
import java.util.List;
import java.util.function.Consumer;
import undertone.app.settings.AnalysisSpec;
import undertone.app.slices.Calibrations;
import undertone.app.slices.Slice;
import undertone.spectra.results.SegmentListener;

/** Where a stream's slices are analysed: in this process, or across a cluster. */
public interface Workers {
  List<Slice> slices(int channels);

  /** An actor that answers every batch once, in order. */
  Behavior<Batch> worker(Job job);

  /** What to tell the user when windows are skipped. */
  default String whyBehind() {
    return "use a longer --hop or fewer --channels";
  }

  /**
   * One slice's job.
   *
   * @param segmentListeners are told by workers in this process only
   * @param done says that the oldest batch now holds the slice's results, or their absence
   * @param fault takes what a worker threw, before it is restarted
   */
  record Job(
      String stream,
      AnalysisSpec spec,
      Slice slice,
      Calibrations calibrations,
      List<SegmentListener> segmentListeners,
      Runnable done,
      Consumer<RuntimeException> fault) {}
}
