package undertone.app.pipeline;

import undertone.spectra.results.Marker;

/** The labels of action markers. Recordings store them, so they never change. */
final class Actions {
  static final String CALIBRATE = "calibrate";

  /** Each is followed by a channel's label. */
  static final String EXCLUDE = "exclude ";

  static final String INCLUDE = "include ";

  private Actions() {}

  /** What a user asked for, still without its time. */
  record Request(Marker.Kind kind, String label) {}
}
