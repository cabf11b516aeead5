package undertone.streams.lsl;

import java.util.Locale;
import java.util.function.Consumer;
import undertone.streams.SourceEvent;

/**
 * Compares a signal's stamps with their arrival. That shows a sender on another clock, and one that
 * works its stamps out from a rate that it does not keep.
 */
final class SenderClock {
  private static final double SPAN_S = 3;

  /** Arrival is a rough measure: a busy sender or network shifts it by tenths of a second. */
  private static final double RATE_TOLERANCE = 0.1;

  private final double declaredHz;
  private final Consumer<SourceEvent> events;
  private double spanStartS = Double.NaN;

  /** The most that a stamp was ahead of its arrival, in this span and the last. */
  private double leadS = Double.NEGATIVE_INFINITY;

  private double earlierLeadS = Double.NaN;
  private double leadAtS;
  private double earlierLeadAtS;
  private double earlierDrift;
  private boolean adrift;
  private boolean told;

  SenderClock(double declaredHz, Consumer<SourceEvent> events) {
    this.declaredHz = declaredHz;
    this.events = events;
  }

  /** The newest sample's stamp on this machine's clock, at a moment when no more are waiting. */
  void arrived(double stampS, double nowS, boolean judgeRate) {
    if (stampS - nowS > leadS) {
      leadS = stampS - nowS;
      leadAtS = nowS;
    }
    if (Double.isNaN(spanStartS)) {
      spanStartS = nowS;
    } else if (nowS - spanStartS >= SPAN_S) {
      double drift = (leadS - earlierLeadS) / Math.max(SPAN_S / 2, leadAtS - earlierLeadAtS);
      // A delay or a jump moves the lead once; only a wrong rate keeps on moving it.
      adrift =
          judgeRate
              && Math.abs(drift) > RATE_TOLERANCE
              && Math.abs(drift - earlierDrift) < 0.3 * Math.abs(drift);
      if (adrift) {
        report(declaredHz * (1 + drift));
      }
      earlierDrift = drift;
      earlierLeadS = leadS;
      earlierLeadAtS = leadAtS;
      leadS = Double.NEGATIVE_INFINITY;
      spanStartS = nowS;
    }
  }

  private void report(double arrivingHz) {
    events.accept(new SourceEvent.MeasuredRate(arrivingHz));
    if (!told) {
      told = true;
      events.accept(
          new SourceEvent.Warning(
              String.format(
                  Locale.ROOT,
                  "the rate is declared as %.1f Hz but measures %.1f Hz by the samples' arrival."
                      + " Unless the sender is replaying or overloaded, every frequency shown is"
                      + " %.2f times the true one",
                  declaredHz,
                  arrivingHz,
                  declaredHz / arrivingHz)));
    }
  }

  /** Whether the rate by arrival is the one to publish. */
  boolean adrift() {
    return adrift;
  }

  /** How far the stamps are ahead of this machine's clock; not finite before the first. */
  double leadS() {
    return Double.isNaN(earlierLeadS) ? leadS : Math.max(leadS, earlierLeadS);
  }
}
