package undertone.app.pipeline;

import undertone.spectra.results.Marker;

/** The labels of action markers. Recordings store them, so they never change. */
public final class Actions {
  public static final String CALIBRATE = "calibrate";

  /** Each is followed by a channel's label. */
  public static final String EXCLUDE = "exclude ";

  public static final String INCLUDE = "include ";

  private Actions() {}

  /** What a user asked for, still without its time. */
  record Request(Marker.Kind kind, String label) {}
}
