package undertone.dashboards.samples;

import java.util.List;
import undertone.spectra.results.Marker;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.WindowEstimate;
import undertone.spectra.signal.Block;

/** What looking back needs of whoever runs a stream. Any thread may call it, one at a time. */
public interface Lookback {
  /** The length of a finished recording; NaN where samples are still to come. */
  double durationS();

  /**
   * Tells the listener the stored samples between two times, after the montage, and what screening
   * leaves out of them. It may tell more, and tells nothing where none are stored.
   *
   * @param actions the user's actions so far, in order
   */
  void read(double fromS, double toS, List<Marker> actions, ResultListener listener);

  /** Analyses one channel's samples as the pipeline does, and gives the last window. */
  WindowEstimate estimate(Block block);
}
