package undertone.streams.channels;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;

/**
 * Tells a trigger channel's codes from its idle value, which is zero or whatever else it rests at.
 * It never looks ahead, so a file gives the markers that its stream gave live.
 */
public final class TriggerCodes {
  /** A value that has filled this share of the samples so far is the idle one. */
  private static final double IDLE_SHARE = 0.6;

  /** Zeros that fill less than this share are pulses, as when a port's lines are released. */
  private static final double PULSE_SHARE = 0.05;

  private static final int MOST_CODES = 1 << 16;

  private final Map<Double, Long> samplesByValue = new HashMap<>();
  private double first = Double.NaN;
  private boolean firstIsIdle;
  private double value = Double.NaN;
  private long since;
  private long samples;

  /** Takes the next sample, and tells whether a code starts at it. The first is only a level. */
  public boolean starts(double next) {
    double code = next + 0.0;
    boolean starts = false;
    if (!Double.isNaN(code) && code != value) {
      if (Double.isNaN(first)) {
        first = code;
      } else {
        if (samplesByValue.size() < MOST_CODES || samplesByValue.containsKey(value)) {
          samplesByValue.merge(value, samples - since, Long::sum);
        }
        starts = !isIdle(code);
        firstIsIdle |= !starts && code == first;
      }
      value = code;
      since = samples;
    }
    samples++;
    return starts;
  }

  private boolean isIdle(double code) {
    if (code == 0 || (code < 0 && code == first)) {
      return true;
    }
    boolean restedAtZero = value == 0 && share(0) > PULSE_SHARE;
    return !restedAtZero && share(code) > IDLE_SHARE;
  }

  private double share(double code) {
    return samplesByValue.getOrDefault(code, 0L) / (double) samples;
  }

  /** Once all the samples are taken: the code that was already on at the first; NaN if none. */
  public double codeAtStart() {
    return firstIsIdle || samplesByValue.isEmpty() || isIdle(first) ? Double.NaN : first;
  }

  /** A code as people write it: 3, not 3.0. */
  public static String label(double code) {
    return Math.abs(code) < 1e15
        ? BigDecimal.valueOf(code).stripTrailingZeros().toPlainString()
        : Double.toString(code);
  }
}
