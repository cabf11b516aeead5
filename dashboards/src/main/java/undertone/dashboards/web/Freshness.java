package undertone.dashboards.web;

import java.util.function.LongSupplier;
import undertone.spectra.results.BedsideEstimate;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.StreamStatus;

/**
 * Judges whether a stream's values are current. It does not rely on being told: a pipeline that has
 * hung says nothing at all. Not thread-safe.
 */
final class Freshness {
  private static final long SILENCE_NANOS = 3_000_000_000L;

  /** With room for its rounding to whole samples. */
  private static final double BEDSIDE_HOP_S = 1.01 * BedsideEstimate.PERIOD_S;

  private static final StreamStatus SILENT =
      new StreamStatus(StreamStatus.State.DOWN, "No samples are reaching the analysis.");
  private static final StreamStatus DEPARTED =
      new StreamStatus(StreamStatus.State.DOWN, "The stream is no longer being analysed.");

  /** Results of one kind, which fall due every hop. */
  final class Cadence {
    private final double hopS;
    private double lastS = Double.NaN;
    private boolean overdue;
    private long overdueSinceNanos;

    private Cadence(double hopS) {
      this.hopS = hopS;
    }

    void arrived(double timeS) {
      lastS = timeS;
      overdue = false;
      heard(timeS);
    }

    private void check(long nowNanos) {
      if (!overdue && timeS - lastS > hopS) {
        overdue = true;
        overdueSinceNanos = nowNanos;
      }
    }

    private void reset() {
      lastS = Double.NaN;
      overdue = false;
    }

    boolean isCurrent() {
      return switch (status().state()) {
        case WAITING, DOWN -> false;
        case PAUSED, ENDED -> true;
        case UP -> !overdue || nanoClock.getAsLong() - overdueSinceNanos < SILENCE_NANOS;
      };
    }
  }

  final Cadence windows;
  final Cadence readouts;
  final Cadence bedside = new Cadence(BEDSIDE_HOP_S);
  private final LongSupplier nanoClock;
  private StreamStatus told = new StreamStatus(StreamStatus.State.WAITING, "");
  private long heardNanos;
  private double timeS;
  private boolean departed;

  Freshness(StreamDescription stream, LongSupplier nanoClock) {
    this.nanoClock = nanoClock;
    windows = new Cadence(stream.hopS());
    readouts = new Cadence(stream.readoutHopS());
  }

  void told(StreamStatus status) {
    told = status;
    heardNanos = nanoClock.getAsLong();
    windows.overdue = readouts.overdue = bedside.overdue = false;
  }

  void heard(double atS) {
    timeS = Math.max(timeS, atS);
    heardNanos = nanoClock.getAsLong();
    windows.check(heardNanos);
    readouts.check(heardNanos);
    bedside.check(heardNanos);
  }

  /** A new run begins, at this time: nothing is due until its first window is full. */
  void restart(double atS) {
    timeS = atS;
    windows.reset();
    readouts.reset();
    bedside.reset();
  }

  void depart() {
    departed = true;
    if (told.state() != StreamStatus.State.ENDED) {
      told = DEPARTED;
    }
  }

  boolean departed() {
    return departed;
  }

  /** The latest sample time heard of. */
  double timeS() {
    return timeS;
  }

  StreamStatus status() {
    boolean silent = nanoClock.getAsLong() - heardNanos > SILENCE_NANOS;
    return told.state() == StreamStatus.State.UP && silent ? SILENT : told;
  }
}
