package undertone.app.resume;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** A stream's time, which counts from its very first sample through every restart. Thread-safe. */
final class TimeAxis {
  /** Where a connection's first sample lies. The date less the time is exactly the zero. */
  record Start(Instant date, double timeS) {}

  /** Two connections never join as if no sample had been missed between them. */
  private static final double LEAST_GAP_S = 1;

  private final InstantSource wall;
  private volatile @Nullable Instant zero;
  private volatile double endS;

  TimeAxis(InstantSource wall, @Nullable Instant zero, double endS) {
    this.wall = wall;
    this.zero = zero;
    this.endS = endS;
  }

  /** By the wall clock, but never before the last sample: the clock may have been set back. */
  Start begin() {
    Instant now = wall.instant().truncatedTo(ChronoUnit.MILLIS);
    long leastMillis = endS == 0 ? 0 : (long) Math.ceil(1000 * (endS + LEAST_GAP_S));
    Instant known = zero;
    Instant from = known == null ? now.minusMillis(leastMillis) : known;
    zero = from;
    long millis = Math.max(Duration.between(from, now).toMillis(), leastMillis);
    return new Start(from.plusMillis(millis), millis / 1e3);
  }

  void reached(double timeS) {
    endS = timeS;
  }

  /** Null until the first sample. */
  @Nullable Instant zero() {
    return zero;
  }

  double endS() {
    return endS;
  }
}
