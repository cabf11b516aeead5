package undertone.streams.time;

import java.util.Arrays;

/** Finds that a sender stamps in a smaller unit than LSL's seconds. */
enum StampUnit {
  SECONDS(1),
  MILLISECONDS(1e-3),
  MICROSECONDS(1e-6),
  NANOSECONDS(1e-9);

  /** How far a few stamps that come in bunches may be from showing the declared rate. */
  private static final double SLACK = 5;

  /** A step that holds more than this share of the whole time is a gap, and shows no unit. */
  private static final double LONE_STEP = 0.7;

  final double seconds;

  StampUnit(double seconds) {
    this.seconds = seconds;
  }

  /** The unit in which these steps give about the declared period. */
  static StampUnit of(double[] steps, double periodS) {
    double whole = Arrays.stream(steps).sum();
    if (Arrays.stream(steps).max().orElse(0) <= LONE_STEP * whole) {
      for (StampUnit unit : values()) {
        double ratio = whole * unit.seconds / (steps.length * periodS);
        if (ratio > 1 / SLACK && ratio < SLACK) {
          return unit;
        }
      }
    }
    return SECONDS;
  }
}
