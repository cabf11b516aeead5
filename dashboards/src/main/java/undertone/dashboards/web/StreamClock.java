package undertone.dashboards.web;

import java.time.Instant;
import java.time.temporal.Temporal;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * When a stream's time was zero. Where nobody says, a live stream is held against this machine's
 * clock. Not thread-safe.
 */
final class StreamClock {
  /** Samples only ever come late, so the earliest zero in this long is the true one. */
  private static final double PERIOD_S = 30;

  private static final long TOLERANCE_MS = 1000;

  private final LongSupplier epochMillis;
  private @Nullable Temporal told;
  private @Nullable Instant found;
  private long earliestMs = Long.MAX_VALUE;
  private double periodFromS;

  StreamClock(LongSupplier epochMillis) {
    this.epochMillis = epochMillis;
  }

  void set(Temporal start) {
    told = start;
  }

  /** A live sample of this time has just come. */
  void heard(double timeS) {
    earliestMs = Math.min(earliestMs, epochMillis.getAsLong() - Math.round(1e3 * timeS));
    boolean due = timeS - periodFromS >= PERIOD_S;
    long laterMs = found == null ? Long.MIN_VALUE : earliestMs - found.toEpochMilli();
    if (laterMs < -TOLERANCE_MS || (due && laterMs > TOLERANCE_MS)) {
      found = Instant.ofEpochMilli(earliestMs);
    }
    if (due) {
      periodFromS = timeS;
      earliestMs = Long.MAX_VALUE;
    }
  }

  /** In ISO 8601; null where it is not known. */
  @Nullable String start() {
    Temporal start = told == null ? found : told;
    return start == null ? null : start.toString();
  }
}
