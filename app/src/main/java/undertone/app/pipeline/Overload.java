package undertone.app.pipeline;

import java.util.Optional;
import java.util.function.Supplier;

/**
 * Decides what a live stream gives up when it falls behind, so that what it shows stays current.
 */
final class Overload {
  enum Verdict {
    ANALYSE,
    /** The workers keep their windows full, but fit nothing. */
    SKIP,
    /** Even that is too much: the workers do not see the block. */
    DROP
  }

  private static final double DROP_AT_LAGS = 2;
  private static final long RECOVERED_AFTER_NANOS = 10_000_000_000L;

  private final double maxLagS;
  private long lastBehindNanos;
  private boolean behind;
  private boolean toldBehind;

  Overload(double maxLagS) {
    this.maxLagS = maxLagS;
  }

  /**
   * For a new block, from when the oldest one that is still unpublished arrived.
   *
   * @param filling whether the run's first window has yet to end, so that skipping costs no window
   */
  Verdict judge(long oldestArrivalNanos, long nowNanos, boolean filling) {
    double lagS = (nowNanos - oldestArrivalNanos) / 1e9;
    if (lagS <= maxLagS) {
      behind &= nowNanos - lastBehindNanos < RECOVERED_AFTER_NANOS;
      return Verdict.ANALYSE;
    }
    Verdict verdict = lagS > DROP_AT_LAGS * maxLagS ? Verdict.DROP : Verdict.SKIP;
    if (!filling || verdict == Verdict.DROP) {
      behind = true;
      lastBehindNanos = nowNanos;
    }
    return verdict;
  }

  /** A sentence for the user, once when skipping starts and once when it has stopped. */
  Optional<String> news(Supplier<String> why) {
    if (behind == toldBehind) {
      return Optional.empty();
    }
    toldBehind = behind;
    return Optional.of(
        behind
            ? "the analysis cannot keep up, and is skipping windows: " + why.get()
            : "the analysis has caught up, and skips nothing");
  }
}
