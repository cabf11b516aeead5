package undertone.dashboards.web;

import java.time.temporal.Temporal;
import java.util.List;
import undertone.dashboards.history.TierRows;
import undertone.dashboards.samples.Lookback;
import undertone.spectra.results.ResultListener;

/** A stream's place on the page. It takes the results, and its trends can be saved and restored. */
public interface StreamPage extends ResultListener {
  /** Copies of every tier's rows after a time, the open ones included. Safe from any thread. */
  List<TierRows> rowsAfter(double timeS);

  /**
   * Takes saved rows, before any result, and sets the stream's time. Tables, channels and series
   * are matched by name; what is not known is left out.
   */
  void restore(List<TierRows> saved, double endS);

  /** When the stream's time was zero: an instant, or a local date and time as a file gives it. */
  void startedAt(Temporal start);

  /** Where to find the samples that have left memory. */
  void lookBackIn(Lookback stored);
}
