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

  /** For a new block, from when the oldest one that is still unpublished arrived. */
  Verdict judge(long oldestArrivalNanos, long nowNanos) {
    double lagS = (nowNanos - oldestArrivalNanos) / 1e9;
    if (lagS <= maxLagS) {
      behind &= nowNanos - lastBehindNanos < RECOVERED_AFTER_NANOS;
      return Verdict.ANALYSE;
    }
    behind = true;
    lastBehindNanos = nowNanos;
    return lagS > DROP_AT_LAGS * maxLagS ? Verdict.DROP : Verdict.SKIP;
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
