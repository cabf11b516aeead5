package undertone.spectra.screening;

import java.util.Arrays;

/**
 * Finds the electrodes that are far noisier than the rest. One that has always been noisy has no
 * calm past of its own to be judged against.
 */
public final class NoisyElectrodes {
  /** Of an electrode's root mean square step to that of the median electrode. */
  private static final double MAX_RATIO = 8;

  /** The first look comes this early; the looks then thin out to one a cell. */
  private static final int FIRST_LOOK_SAMPLES = 8;

  private static final double CELL_S = 0.25;

  /** An electrode stays wild for this many looks after its last wild one. */
  private static final int PROBATION_LOOKS = 8;

  private final int cellSamples;
  private final int[] probation;
  private final double[] previous;
  private final double[] stepSquares;
  private final int[] steps;
  private final double[] sizes;
  private long nextLook;

  public NoisyElectrodes(int electrodes, double rateHz) {
    cellSamples = (int) Math.max(32, CELL_S * rateHz);
    probation = new int[electrodes];
    previous = new double[electrodes];
    stepSquares = new double[electrodes];
    steps = new int[electrodes];
    sizes = new double[electrodes];
    restart();
  }

  public void restart() {
    Arrays.fill(probation, 0);
    Arrays.fill(previous, Double.NaN);
    Arrays.fill(stepSquares, 0);
    Arrays.fill(steps, 0);
    nextLook = FIRST_LOOK_SAMPLES;
  }

  public boolean isWild(int electrode) {
    return probation[electrode] > 0;
  }

  /** How many samples the run must hold at the next call of {@link #look}. */
  public long nextLook() {
    return nextLook;
  }

  public void measure(int electrode, double[] uv, byte[] faults, int from, int to) {
    double last = previous[electrode];
    double sum = stepSquares[electrode];
    int count = steps[electrode];
    for (int i = from; i < to; i++) {
      double value = faults[i] == 0 ? uv[i] : Double.NaN;
      double step = value - last;
      last = value;
      if (!Double.isNaN(step)) {
        sum += step * step;
        count++;
      }
    }
    previous[electrode] = last;
    stepSquares[electrode] = sum;
    steps[electrode] = count;
  }

  /** Compares what has been measured since the last look. */
  public void look() {
    int live = 0;
    for (int e = 0; e < steps.length; e++) {
      if (stepSquares[e] > 0) {
        sizes[live++] = stepSquares[e] / steps[e];
      }
    }
    Arrays.sort(sizes, 0, live);
    double limit = live < 3 ? Double.POSITIVE_INFINITY : MAX_RATIO * MAX_RATIO * sizes[live / 2];
    for (int e = 0; e < steps.length; e++) {
      if (steps[e] > 0) {
        boolean wild = stepSquares[e] / steps[e] > limit;
        probation[e] = wild ? PROBATION_LOOKS : Math.max(0, probation[e] - 1);
      }
      stepSquares[e] = 0;
      steps[e] = 0;
    }
    nextLook += Math.min(nextLook, cellSamples);
  }
}
