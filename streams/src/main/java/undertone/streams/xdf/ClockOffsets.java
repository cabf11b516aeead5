package undertone.streams.xdf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One stream's clock offsets, which bring its stamps to the recording computer's clock. */
final class ClockOffsets {
  /** No drift moves an offset this far between two measurements: one of the clocks was reset. */
  private static final double RESET_S = 1;

  private static final double MAX_DRIFT = 1e-3;
  private static final int MAX_CLOCKS = 1000;

  /** Beyond so many offsets every other one is dropped: drift is slow. */
  private static final int CROWDED = 4096;

  private static final int MEDIAN_REACH = 2;

  /** The offsets measured between two resets. */
  private static final class Clock {
    long firstPosition;
    long lastPosition;
    double[] atS = new double[4];
    double[] offsetsS = new double[4];
    int count;
    double spacingS;
    double latestAtS;
    double latestOffsetS;
    double[] smoothS = {};
  }

  private final List<Clock> clocks = new ArrayList<>();

  /** The largest jump of the stamps since the last offset, and its place in the file. */
  private double jumpS;

  private long jumpPosition;

  /** Notes how far a stamp is from where it was due: a reset took place where they jumped. */
  void stampStrays(long position, double strayS) {
    if (Math.abs(strayS) > Math.max(RESET_S, jumpS)) {
      jumpS = Math.abs(strayS);
      jumpPosition = position;
    }
  }

  void add(long position, double atS, double offsetS) {
    if (!(Math.abs(atS) < 1e15 && Math.abs(offsetS) < 1e15)) {
      return;
    }
    Clock clock = clocks.isEmpty() ? null : clocks.get(clocks.size() - 1);
    if (clock == null || wasReset(clock, atS, offsetS)) {
      if (clocks.size() == MAX_CLOCKS) {
        return;
      }
      long firstPosition = position;
      if (clock != null && jumpS > 0) {
        clock.lastPosition = jumpPosition - 1;
        firstPosition = jumpPosition;
      }
      clock = new Clock();
      clock.firstPosition = firstPosition;
      clocks.add(clock);
    }
    jumpS = 0;
    clock.lastPosition = position;
    clock.latestAtS = atS;
    clock.latestOffsetS = offsetS;
    if (clock.count == 0 || atS > clock.atS[clock.count - 1] + clock.spacingS) {
      makeRoom(clock);
      clock.atS[clock.count] = atS;
      clock.offsetsS[clock.count++] = offsetS;
    }
  }

  private static boolean wasReset(Clock clock, double atS, double offsetS) {
    double sinceS = atS - clock.latestAtS;
    double driftS = MAX_DRIFT * Math.min(sinceS, 3600);
    return sinceS < -RESET_S || Math.abs(offsetS - clock.latestOffsetS) > RESET_S + driftS;
  }

  private static void makeRoom(Clock clock) {
    if (clock.count == CROWDED) {
      clock.count /= 2;
      for (int i = 0; i < clock.count; i++) {
        clock.atS[i] = clock.atS[2 * i];
        clock.offsetsS[i] = clock.offsetsS[2 * i];
      }
      clock.spacingS = 0.9 * (clock.atS[clock.count - 1] - clock.atS[0]) / clock.count;
    } else if (clock.count == clock.atS.length) {
      clock.atS = Arrays.copyOf(clock.atS, 2 * clock.count);
      clock.offsetsS = Arrays.copyOf(clock.offsetsS, 2 * clock.count);
    }
  }

  /** A stamp from some place in the file, on the recording computer's clock. */
  double correct(double stampS, long position) {
    Clock best = null;
    double leastOutsideS = Double.POSITIVE_INFINITY;
    long leastApart = Long.MAX_VALUE;
    for (Clock clock : clocks) {
      // Offsets are measured only every few seconds, so a clock's stamps reach beyond them.
      double outsideS =
          Math.max(0, Math.max(clock.atS[0] - stampS, stampS - clock.latestAtS) - 10 * RESET_S);
      long apart = Math.max(clock.firstPosition - position, position - clock.lastPosition);
      if (outsideS < leastOutsideS || (outsideS == leastOutsideS && apart < leastApart)) {
        best = clock;
        leastOutsideS = outsideS;
        leastApart = apart;
      }
    }
    return best == null ? stampS : stampS + offsetS(best, stampS);
  }

  /** Straight lines between running medians, which drop a measurement that the network delayed. */
  private static double offsetS(Clock clock, double stampS) {
    if (clock.smoothS.length != clock.count) {
      clock.smoothS = new double[clock.count];
      Arrays.setAll(clock.smoothS, i -> medianS(clock, i));
    }
    int found = Arrays.binarySearch(clock.atS, 0, clock.count, stampS);
    int after = found >= 0 ? found : -found - 1;
    if (after == 0 || after == clock.count) {
      return clock.smoothS[Math.min(after, clock.count - 1)];
    }
    double share = (stampS - clock.atS[after - 1]) / (clock.atS[after] - clock.atS[after - 1]);
    return clock.smoothS[after - 1] + share * (clock.smoothS[after] - clock.smoothS[after - 1]);
  }

  private static double medianS(Clock clock, int index) {
    int reach = Math.min(MEDIAN_REACH, Math.min(index, clock.count - 1 - index));
    double[] nearS = Arrays.copyOfRange(clock.offsetsS, index - reach, index + reach + 1);
    Arrays.sort(nearS);
    return nearS[reach];
  }
}
