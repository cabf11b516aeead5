package undertone.streams.storage;

import java.util.Arrays;
import undertone.spectra.BadInputException;
import undertone.streams.RecordingLimits;

/** Where a signal's unbroken runs start, among its stored samples and in time. */
public final class Runs {
  private final double rateHz;
  private final long samples;
  private long[] firstSamples = new long[1];
  private double[] startsS = new double[1];
  private int count = 1;

  /** One run from time zero, until it is broken. */
  public Runs(double rateHz, long samples) {
    this.rateHz = rateHz;
    this.samples = samples;
    requireSpan();
  }

  /** Starts a new run, no earlier than the last one ends. Breaks come in the order of samples. */
  public void breakAt(long sample, double timeS) {
    if (sample <= firstSamples[count - 1] || sample >= samples) {
      return;
    }
    if (count == RecordingLimits.RUNS) {
      throw new BadInputException("it has over " + RecordingLimits.RUNS + " gaps, the limit");
    }
    if (count == startsS.length) {
      firstSamples = Arrays.copyOf(firstSamples, 2 * count);
      startsS = Arrays.copyOf(startsS, 2 * count);
    }
    startsS[count] = timeS > timeOf(sample) ? timeS : timeOf(sample);
    firstSamples[count++] = sample;
    requireSpan();
  }

  private void requireSpan() {
    if (durationS() > RecordingLimits.DURATION_S) {
      throw new BadInputException("its times span over 30 years, so some of them are damaged");
    }
  }

  /** The same runs, where each sample stands for so many: data records become samples. */
  public Runs subdivided(int factor, double newRateHz) {
    Runs finer = new Runs(newRateHz, samples * factor);
    for (int run = 1; run < count; run++) {
      finer.breakAt(firstSamples[run] * factor, startsS[run]);
    }
    return finer;
  }

  public int count() {
    return count;
  }

  public long samples() {
    return samples;
  }

  long firstSample(int run) {
    return run < count ? firstSamples[run] : samples;
  }

  int runOf(long sample) {
    int found = Arrays.binarySearch(firstSamples, 0, count, sample);
    return Math.max(0, found >= 0 ? found : -found - 2);
  }

  public double timeOf(long sample) {
    int run = runOf(sample);
    return startsS[run] + (sample - firstSamples[run]) / rateHz;
  }

  public double durationS() {
    return timeOf(samples);
  }

  /** The first sample at or after a time; the number of samples if there is none. */
  long sampleAt(double timeS) {
    int found = Arrays.binarySearch(startsS, 0, count, timeS);
    int run = Math.max(0, found >= 0 ? found : -found - 2);
    double into = Math.max(0, Math.ceil((timeS - startsS[run]) * rateHz - 1e-6));
    return (long) Math.min((double) firstSample(run + 1), firstSamples[run] + into);
  }
}
