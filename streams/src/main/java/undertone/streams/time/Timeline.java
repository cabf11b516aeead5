package undertone.streams.time;

import java.util.Arrays;
import java.util.Locale;

/**
 * Turns one stream's time stamps into unbroken runs of samples.
 *
 * <p>Jitter, bunching and stalls make stamps late, but the stamps that follow catch up. After lost
 * samples or a jump of the clock they never do. So an unusual step holds the verdict back until the
 * stamps have caught up, or for about half a second; ordinary steps are judged at once. The
 * verdicts depend on the stamps alone, never on how they were chunked.
 *
 * <p>Within a run, time is the count of samples over the declared rate.
 */
public final class Timeline {
  /** An unbroken run, from a sample counted from the stream's first. */
  public record Run(long firstSample, double timeS) {}

  /** Told of verdicts, in the order of the samples. */
  public interface Listener {
    void run(Run run);

    default void measuredRate(double rateHz) {}

    default void warning(String text) {}
  }

  /** The longest stall whose backlog is waited for. */
  private static final double STALL_S = 2;

  /** A smaller step back is a sender correcting its stamps. */
  static final double LEAST_JUMP_BACK_S = 0.1;

  /**
   * A sender that stamps by its own sleep slips by less than this without losing anything. So a
   * shorter gap counts only among even stamps, and only as a whole number of samples.
   */
  private static final double SMALL_GAP_S = 0.04;

  /** The period is known well enough to count a gap of up to so many samples exactly. */
  private static final int COUNTED_SAMPLES = 100;

  /** Stamps that stray no more than this are even ones, rounded to milliseconds. */
  private static final double ROUNDING_S = 1.01e-3;

  /** A gap that puts the stamps this far ahead of their arrival is a jump of the clock. */
  private static final double IMPOSSIBLE_LEAD_S = 60;

  private static final double LONGEST_GAP_S = 30 * 86_400;

  /** How far a new connection's stamps may disagree with the time that has passed. */
  private static final double RECONNECT_SLACK_S = 3;

  /** Above the present in nanoseconds since 1970. */
  private static final double LARGEST_STAMP = 1e19;

  private enum Outage {
    NONE,
    SAME_SENDER,
    NEW_SENDER
  }

  private final double rateHz;
  private final boolean exact;
  private final Listener listener;
  private final StampJitter cadence;
  private StampMap map;
  private final int lookSamples;

  /** The run's latest judged stamps, as a ring. */
  private final double[] recentS;

  private double[] heldS = new double[64];
  private double[] heldArrivalS = new double[64];
  private int head;
  private int tail;

  /** How many held stamps have been weighed, and the earliest time they give the first of them. */
  private int weighed;

  private double levelBeforeS;
  private double levelAfterS;

  private long judged;
  private Run run = new Run(0, 0);
  private StampUnit unit = StampUnit.SECONDS;
  private double firstS;
  private double lastS;
  private double lastArrivalS = Double.NaN;
  private double leadS = Double.NEGATIVE_INFINITY;
  private Outage outage = Outage.NONE;
  private boolean jumpTold;

  public Timeline(double rateHz, Listener listener) {
    this(rateHz, false, listener);
  }

  /**
   * A timeline for any stream.
   *
   * @param exact whether the stamps are known to be free of jitter, so that nothing need be held
   */
  public Timeline(double rateHz, boolean exact, Listener listener) {
    this.rateHz = rateHz;
    this.exact = exact;
    this.listener = listener;
    lookSamples = (int) Math.max(8, Math.min(4096, rateHz / 2));
    recentS = new double[lookSamples];
    cadence = new StampJitter(rateHz, listener);
    map = new StampMap(rateHz, lookSamples);
  }

  /** The next sample's stamp, on any clock. One that is not finite is taken to be on time. */
  public void add(double stampS) {
    add(stampS, Double.NaN);
  }

  /** Likewise, with the time of arrival on a steady clock, which tells how long a jump took. */
  public void add(double stampS, double arrivalS) {
    if (tail == heldS.length) {
      int length = Math.max(heldS.length, 2 * (tail - head));
      heldS = Arrays.copyOfRange(heldS, head, head + length);
      heldArrivalS = Arrays.copyOfRange(heldArrivalS, head, head + length);
      tail -= head;
      head = 0;
    }
    double previousS = tail > head ? heldS[tail - 1] : lastS;
    heldS[tail] =
        Math.abs(stampS) < LARGEST_STAMP ? stampS * unit.seconds : previousS + cadence.periodS();
    heldArrivalS[tail++] = arrivalS;
    judge(false);
  }

  /** Judges the samples still held: call it at the end of a file. */
  public void flush() {
    judge(true);
  }

  /** Flushes, and makes the next sample start a run. A new sender may have a new clock. */
  public void interrupt(boolean newSender) {
    flush();
    outage = newSender || outage == Outage.NEW_SENDER ? Outage.NEW_SENDER : Outage.SAME_SENDER;
  }

  /** How many samples have been given their run. */
  public long judged() {
    return judged;
  }

  /** The end of the last judged sample. */
  public double endS() {
    return run.timeS() + (judged - run.firstSample()) / rateHz;
  }

  /** The seconds in one unit of the stamps. It changes once at most, among the first of them. */
  public double unitS() {
    return unit.seconds;
  }

  /** Another stream's stamp, which may count seconds or the unit of this stream's. */
  public double inSeconds(double stamp) {
    return outsideS(stamp * unit.seconds) < outsideS(stamp) ? stamp * unit.seconds : stamp;
  }

  private double outsideS(double stampS) {
    return Math.max(0, Math.max(firstS - stampS, stampS - lastS));
  }

  /** In seconds. */
  public double lastStampS() {
    return lastS;
  }

  /** The rate by the stamps of the last minute or so, gaps left out. */
  public double measuredRateHz() {
    return 1 / cadence.periodS();
  }

  /**
   * The time of a moment on the stamps' clock, such as a marker; NaN before any sample is judged.
   *
   * @param nearSample decides where the clock went back and so showed that moment twice
   */
  public double timeOf(double stampS, long nearSample) {
    return map.timeOf(stampS, nearSample);
  }

  /** Frees what {@link #timeOf} needs for earlier times. */
  public void forgetBefore(double timeS) {
    map.forgetBefore(timeS);
  }

  private void judge(boolean last) {
    while (head < tail) {
      double stepS = heldS[head] - lastS - (exact ? 1 / rateHz : cadence.periodS());
      if (judged == 0 || outage != Outage.NONE) {
        startRun(stepS);
      } else if (Math.abs(stepS) <= cadence.toleranceS()) {
        cadence.step(heldS[head] - lastS);
      } else if (exact) {
        startRun(stepS);
      } else if (!cadence.known()) {
        if (!learn(last)) {
          return;
        }
        continue;
      } else {
        double shiftS = lastingShiftS(stepS, last);
        if (Double.isNaN(shiftS)) {
          return;
        } else if (shiftS == 0) {
          cadence.step(heldS[head] - lastS);
        } else {
          startRun(shiftS);
        }
      }
      accept();
    }
    head = 0;
    tail = 0;
  }

  /** False where more stamps are needed for it. */
  private boolean learn(boolean last) {
    double[] stepsS = cadence.firstSteps(lastS, heldS, head, tail, last);
    if (stepsS == null) {
      return false;
    }
    StampUnit found =
        unit == StampUnit.SECONDS ? StampUnit.of(stepsS, 1 / rateHz) : StampUnit.SECONDS;
    if (found == StampUnit.SECONDS) {
      cadence.learn(stepsS);
    } else {
      convert(found);
    }
    return true;
  }

  private void convert(StampUnit found) {
    unit = found;
    Arrays.setAll(heldS, i -> heldS[i] * unit.seconds);
    Arrays.setAll(recentS, i -> recentS[i] * unit.seconds);
    firstS *= unit.seconds;
    lastS *= unit.seconds;
    leadS = Double.NEGATIVE_INFINITY;
    map = new StampMap(rateHz, lookSamples);
    map.add(judged - 1, lastS, endS() - 1 / rateHz, cadence.periodS());
    listener.warning(
        "the time stamps count "
            + unit.name().toLowerCase(Locale.ROOT)
            + ", not seconds, and are converted");
  }

  /** How far the stamps moved for good at the first held one: 0 if not at all, NaN if unsure. */
  private double lastingShiftS(double stepS, boolean last) {
    if (stepS < 0 && stepS > -LEAST_JUMP_BACK_S) {
      return 0;
    }
    double periodS = cadence.periodS();
    if (weighed == 0) {
      levelBeforeS = levelBeforeS(periodS);
      levelAfterS = Double.POSITIVE_INFINITY;
    }
    while (head + weighed < tail) {
      int at = head + weighed;
      if (weighed >= samplesToWeigh(stepS) || (weighed > 0 && heldS[at] < heldS[at - 1] - 1)) {
        return verdictS(stepS);
      }
      levelAfterS = Math.min(levelAfterS, heldS[at] - weighed++ * periodS);
      if (stepS > 0 && levelAfterS - levelBeforeS <= cadence.toleranceS()) {
        return 0;
      }
    }
    return last ? verdictS(stepS) : Double.NaN;
  }

  /** Stamps are late far more often than early, so the earliest is the most telling. */
  private double levelBeforeS(double periodS) {
    double levelS = Double.POSITIVE_INFINITY;
    for (int back = 1; back <= Math.min(lookSamples, judged - run.firstSample()); back++) {
      levelS = Math.min(levelS, recentS[(int) ((judged - back) % lookSamples)] + back * periodS);
    }
    return levelS;
  }

  /** Half a second's worth; after a stall, also the backlog that is pouring in. */
  private double samplesToWeigh(double stepS) {
    boolean catchingUp = heldS[head] - levelAfterS > 0.25 * lookSamples * cadence.periodS();
    return lookSamples + (catchingUp ? Math.min(Math.abs(stepS), STALL_S) * rateHz : 0);
  }

  private double verdictS(double stepS) {
    double shiftS = levelAfterS - levelBeforeS;
    if (stepS < 0) {
      return shiftS < -Math.max(LEAST_JUMP_BACK_S, cadence.toleranceS()) ? shiftS : 0;
    }
    double periodS = cadence.periodS();
    double offGridS = Math.abs(Math.IEEEremainder(shiftS, periodS));
    boolean wholeSamples =
        cadence.jitterS() <= ROUNDING_S && offGridS <= 0.05 * periodS + 2 * cadence.jitterS();
    if (wholeSamples && shiftS < COUNTED_SAMPLES * periodS) {
      // Otherwise the stamps' rounding would add up over many gaps.
      return Math.rint(shiftS / periodS) / rateHz;
    }
    return shiftS >= SMALL_GAP_S || wholeSamples ? shiftS : 0;
  }

  private void startRun(double shiftS) {
    double gapS = judged == 0 ? 0 : gapS(shiftS);
    double wholeS = Math.rint(gapS * rateHz) / rateHz;
    run = new Run(judged, endS() + (Math.abs(gapS - wholeS) * rateHz < 0.02 ? wholeS : gapS));
    if (judged > 0) {
      cadence.gap(judged, run.timeS(), gapS);
    }
    outage = Outage.NONE;
    map.startRun();
    listener.run(run);
  }

  private double gapS(double shiftS) {
    double elapsedS = Math.max(0, heldArrivalS[head] - lastArrivalS - 1 / rateHz);
    double newLeadS = heldS[head] - heldArrivalS[head];
    boolean jumped =
        shiftS < -Math.max(LEAST_JUMP_BACK_S, cadence.toleranceS())
            || shiftS > LONGEST_GAP_S
            || (outage == Outage.NEW_SENDER
                ? Math.abs(shiftS - elapsedS) > RECONNECT_SLACK_S
                : !exact && newLeadS > leadS + IMPOSSIBLE_LEAD_S);
    if (!jumped) {
      return Math.max(0, shiftS);
    }
    leadS = Double.NEGATIVE_INFINITY;
    if (outage != Outage.NEW_SENDER && !jumpTold) {
      jumpTold = true;
      listener.warning(
          String.format(
              Locale.ROOT,
              "the time stamps jump %s by %.3f s at %.1f s: no segment spans such a jump",
              shiftS < 0 ? "back" : "ahead",
              Math.abs(shiftS),
              endS()));
    }
    return Double.isNaN(elapsedS) ? 0 : elapsedS;
  }

  private void accept() {
    firstS = judged == 0 ? heldS[head] : firstS;
    lastS = heldS[head];
    lastArrivalS = heldArrivalS[head++];
    leadS = Math.max(leadS, lastS - lastArrivalS);
    weighed = 0;
    recentS[(int) (judged % lookSamples)] = lastS;
    map.add(judged, lastS, endS(), cadence.periodS());
    judged++;
  }
}
