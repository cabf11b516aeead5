package undertone.spectra.montage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import undertone.spectra.results.Quality;
import undertone.spectra.results.StreamDescription.Channel;

/**
 * The mean of the good electrodes, sample by sample.
 *
 * <p>Electrodes have offsets of up to 50 mV, so the plain mean would jump whenever one left or
 * joined. At such a sample the reference moves as the electrodes that stay do, and keeps the
 * difference as a constant.
 */
final class CommonAverage {
  /**
   * An electrode this many times the size of the median one leaves, until it is under half that.
   */
  private static final double WILD_RATIO = 8;

  /** The first comparison comes this early; they then thin out to one a cell. */
  private static final int FIRST_LOOK_SAMPLES = 8;

  private static final double CELL_S = 0.25;

  /** What is left of a sample below this share of the reference is rounding error. */
  private static final double ROUNDING = 1e-13;

  private static final byte TRANSIENT = Quality.TRANSIENT.code();

  /** By label, so that the order of the channels does not reach even the last bit of a sum. */
  private final int[] order;

  private final int cellSamples;
  private final TransientDetector[] transients;
  private final boolean[] wild;
  private final boolean[] wasMember;
  private final double[] previous;
  private final double[] stepSquares;
  private final int[] steps;
  private final double[] sizes;

  // For the block at hand. An electrode is a member at the samples where it has no reason.
  private final byte[][] reasons;
  private double[] reference = {};
  private int[] members = {};
  private int[] jolted = {};
  private boolean[] changed = {};

  private long samples;
  private long nextLook;
  private double lastReference;
  private double constant;
  private boolean lapsed;

  CommonAverage(List<Channel> electrodes, double rateHz) {
    int count = electrodes.size();
    order =
        IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparing(i -> electrodes.get(i).label()))
            .mapToInt(i -> i)
            .toArray();
    cellSamples = (int) Math.max(32, CELL_S * rateHz);
    transients = new TransientDetector[count];
    Arrays.setAll(transients, i -> new TransientDetector(rateHz, false));
    wild = new boolean[count];
    wasMember = new boolean[count];
    previous = new double[count];
    stepSquares = new double[count];
    steps = new int[count];
    sizes = new double[count];
    reasons = new byte[count][0];
    restart();
  }

  void restart() {
    for (TransientDetector detector : transients) {
      detector.restart();
    }
    Arrays.fill(wild, false);
    Arrays.fill(wasMember, false);
    Arrays.fill(previous, Double.NaN);
    Arrays.fill(stepSquares, 0);
    Arrays.fill(steps, 0);
    samples = 0;
    nextLook = FIRST_LOOK_SAMPLES;
    lastReference = constant = 0;
  }

  boolean isWild(int electrode) {
    return wild[electrode];
  }

  /** Whether there has been a moment with good electrodes, but too few of them to average. */
  boolean hasLapsed() {
    return lapsed;
  }

  /**
   * Writes the referenced samples. {@code faults} are the electrodes' own, and stay as they are.
   */
  void apply(double[][] uv, byte[][] faults, int count, double[][] out) {
    reserve(count);
    Arrays.fill(jolted, 0, count, 0);
    for (int e = 0; e < order.length; e++) {
      System.arraycopy(faults[e], 0, reasons[e], 0, count);
      if (transients[e].screen(uv[e], count, reasons[e])) {
        for (int i = 0; i < count; i++) {
          jolted[i] += reasons[e][i] == TRANSIENT ? 1 : 0;
        }
      }
    }
    for (int from = 0, to; from < count; from = to) {
      to = (int) Math.min(count, from + nextLook - samples);
      average(uv, faults, from, to);
      samples += to - from;
      if (samples == nextLook) {
        findWild();
        nextLook += Math.min(nextLook, cellSamples);
      }
    }
    for (int e = 0; e < order.length; e++) {
      subtract(uv[e], count, out[e]);
    }
  }

  private void average(double[][] uv, byte[][] faults, int from, int to) {
    Arrays.fill(reference, from, to, 0);
    Arrays.fill(members, from, to, 0);
    Arrays.fill(changed, from, to, false);
    for (int e : order) {
      addElectrode(e, uv[e], from, to);
    }
    for (int i = from; i < to; i++) {
      if (members[i] < 2) {
        // A lone electrode would cancel itself. It stays as recorded.
        lapsed |= members[i] == 1 && jolted[i] == 0;
        reference[i] = lastReference;
      } else {
        double mean = reference[i] / members[i];
        if (changed[i] && samples + i - from > 0) {
          constant = lastReference + commonStep(uv, i, from) - mean;
        }
        reference[i] = lastReference = mean + constant;
      }
    }
    for (int e = 0; e < order.length; e++) {
      measure(e, uv[e], faults[e], from, to);
      wasMember[e] = reasons[e][to - 1] == 0;
    }
  }

  private void addElectrode(int electrode, double[] uv, int from, int to) {
    byte[] reason = reasons[electrode];
    boolean was = wasMember[electrode];
    for (int i = from; i < to; i++) {
      if (wild[electrode]) {
        reason[i] = TRANSIENT;
      } else if (reason[i] == TRANSIENT && 2 * jolted[i] > order.length) {
        // What most electrodes share is just what the average is there to remove.
        reason[i] = 0;
      }
      boolean member = reason[i] == 0;
      if (member) {
        reference[i] += uv[i];
        members[i]++;
      }
      if (member != was) {
        changed[i] = true;
        was = member;
      }
    }
  }

  /** The mean step of the electrodes that are members both at this sample and at the one before. */
  private double commonStep(double[][] uv, int at, int from) {
    double sum = 0;
    int count = 0;
    for (int e : order) {
      if (reasons[e][at] == 0 && (at == from ? wasMember[e] : reasons[e][at - 1] == 0)) {
        sum += uv[e][at] - (at == from ? previous[e] : uv[e][at - 1]);
        count++;
      }
    }
    return count == 0 ? 0 : sum / count;
  }

  private void measure(int electrode, double[] uv, byte[] faults, int from, int to) {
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

  /** Compares the electrodes with each other: one that was always noisy has no calm past. */
  private void findWild() {
    int live = 0;
    for (int e = 0; e < order.length; e++) {
      if (stepSquares[e] > 0) {
        sizes[live++] = stepSquares[e] / steps[e];
      }
    }
    Arrays.sort(sizes, 0, live);
    double limit = live < 3 ? Double.POSITIVE_INFINITY : WILD_RATIO * WILD_RATIO * sizes[live / 2];
    for (int e = 0; e < order.length; e++) {
      if (steps[e] > 0) {
        wild[e] = stepSquares[e] / steps[e] > (wild[e] ? limit / 4 : limit);
      }
      stepSquares[e] = 0;
      steps[e] = 0;
    }
  }

  private void subtract(double[] uv, int count, double[] out) {
    for (int i = 0; i < count; i++) {
      double value = uv[i] - reference[i];
      out[i] = Math.abs(value) < ROUNDING * Math.abs(reference[i]) ? 0 : value;
    }
  }

  private void reserve(int count) {
    if (reference.length < count) {
      reference = new double[count];
      members = new int[count];
      jolted = new int[count];
      changed = new boolean[count];
      Arrays.setAll(reasons, e -> new byte[count]);
    }
  }
}
