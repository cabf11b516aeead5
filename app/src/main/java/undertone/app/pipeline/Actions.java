package undertone.app.pipeline;

import java.util.List;
import undertone.spectra.montage.Montage;
import undertone.spectra.results.Marker;

/** The labels of action markers. Recordings store them, so they never change. */
public final class Actions {
  public static final String CALIBRATE = "calibrate";

  /** Each is followed by a channel's label. */
  public static final String EXCLUDE = "exclude ";

  public static final String INCLUDE = "include ";

  private Actions() {}

  /** Carries out an action that takes a channel out or puts it back, and no other. */
  static void excludeOrInclude(String action, List<String> labels, Montage montage) {
    int channel = labels.indexOf(action.substring(action.indexOf(' ') + 1));
    if (channel >= 0 && (action.startsWith(EXCLUDE) || action.startsWith(INCLUDE))) {
      montage.exclude(channel, action.startsWith(EXCLUDE));
    }
  }

  /** What a user asked for, still without its time. */
  record Request(Marker.Kind kind, String label) {}
}
