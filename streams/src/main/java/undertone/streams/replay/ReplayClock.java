package undertone.streams.replay;

import java.util.concurrent.locks.LockSupport;
import undertone.spectra.BadInputException;

/** A replay's controls, and when its samples are due. Safe for any thread. */
final class ReplayClock {
  /** A reader further behind than this is not made to catch up in a rush. */
  private static final double LONGEST_LAG_S = 1;

  private double speed;
  private boolean paused;
  private double seekS = Double.NaN;

  /** The recording's time at {@code anchorNanos}; NaN until the next samples set it. */
  private double anchorS = Double.NaN;

  private long anchorNanos;

  ReplayClock(double speed) {
    this.speed = checked(speed);
  }

  private static double checked(double speed) {
    if (Double.isNaN(speed) || speed <= 0) {
      throw new BadInputException("--speed " + speed + " is impossible: it must be above 0");
    }
    return speed;
  }

  synchronized double speed() {
    return speed;
  }

  synchronized void speed(double newSpeed) {
    speed = checked(newSpeed);
    restart();
  }

  synchronized boolean paused() {
    return paused;
  }

  synchronized void pause(boolean pause) {
    paused = pause;
    restart();
  }

  synchronized void seek(double timeS) {
    seekS = timeS;
  }

  /** The time asked for since the last call, or NaN. */
  synchronized double takeSeek() {
    double taken = seekS;
    seekS = Double.NaN;
    return taken;
  }

  synchronized void restart() {
    anchorS = Double.NaN;
  }

  /** Seconds until a replay that has reached {@code nowS} is due at {@code dueS}. */
  synchronized double waitS(double nowS, double dueS) {
    if (Double.isInfinite(speed)) {
      return 0;
    }
    long nanos = System.nanoTime();
    if (Double.isNaN(anchorS) || remainingS(dueS, nanos) < -LONGEST_LAG_S) {
      anchorS = nowS;
      anchorNanos = nanos;
    }
    return remainingS(dueS, nanos);
  }

  private double remainingS(double dueS, long nanos) {
    return (dueS - anchorS) / speed - (nanos - anchorNanos) / 1e9;
  }

  void rest(double seconds) {
    LockSupport.parkNanos((long) Math.ceil(seconds * 1e9));
  }
}
