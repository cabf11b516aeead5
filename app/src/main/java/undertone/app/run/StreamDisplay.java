package undertone.app.run;

import java.util.List;
import undertone.app.pipeline.RunningStream;
import undertone.app.settings.Plan;
import undertone.app.slices.Calibrations;
import undertone.spectra.results.ResultListener;

/** Gives one analysis its page and its alarms. */
interface StreamDisplay {
  /** Their listeners. It adds to the closer those that are to end with the analysis. */
  List<ResultListener> open(
      Plan plan, RunningStream running, Calibrations calibrations, Closer closer);
}
