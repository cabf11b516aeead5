package undertone.spectra.montage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import undertone.spectra.results.Quality;
import undertone.spectra.results.StreamDescription.Channel;
import undertone.spectra.screening.NoisyElectrodes;
import undertone.spectra.screening.TransientDetector;
import undertone.spectra.signal.Block;

/**
 * The mean of the good electrodes, sample by sample.
 *
 * <p>Electrodes have offsets of up to 50 mV, so the plain mean would jump whenever one left or
 * joined. At such a sample the reference moves as the electrodes that stay do, and keeps the
 * difference as a constant.
 */
final class CommonAverage {
  /** Electrodes that die together are not all found dead at the same sample. */
  private static final double LAPSE_S = 2;

  /** What is left of a sample below this share of the reference is rounding error. */
  private static final double ROUNDING = 1e-13;

  private static final byte TRANSIENT = Quality.TRANSIENT.code();

  /** By label, so that the order of the channels does not reach even the last bit of a sum. */
  private final int[] order;

  private final double lapseSamples;
  private final NoisyElectrodes wild;
  private final TransientDetector[] transients;

  private final boolean[] wasMember;
  private final double[] previous;

  // For the block at hand. An electrode is a member at the samples where it has no reason.
  private final byte[][] reasons;
  private final boolean[] troubled;
  private double[] reference = {};
  private int[] members = {};
  private int[] jolted = {};
  private boolean[] changed = {};

  private long samples;

  private double lastReference;
  private double constant;
  private long lone;
  private boolean lapsed;

  CommonAverage(List<Channel> electrodes, double rateHz) {
    int count = electrodes.size();
    order =
        IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparing(i -> electrodes.get(i).label()))
            .mapToInt(i -> i)
            .toArray();
    lapseSamples = LAPSE_S * rateHz;
    transients = new TransientDetector[count];
    Arrays.setAll(transients, i -> new TransientDetector(rateHz, false));
    wild = new NoisyElectrodes(count, rateHz);
    wasMember = new boolean[count];
    previous = new double[count];

    reasons = new byte[count][0];
    troubled = new boolean[count];
    restart();
  }

  void restart() {
    for (TransientDetector detector : transients) {
      detector.restart();
    }
    wild.restart();
    Arrays.fill(wasMember, false);

    samples = lone = 0;

    lastReference = constant = 0;
  }

  boolean isWild(int electrode) {
    return wild.isWild(electrode);
  }

  /** Whether there has been a while with only one good electrode. */
  boolean hasLapsed() {
    return lapsed;
  }

  /** Writes the referenced samples into a block that already holds the electrodes' own faults. */
  void apply(double[][] uv, Block out) {
    int count = out.count;
    byte[][] faults = out.faults;
    reserve(count);
    Arrays.fill(jolted, 0, count, 0);
    for (int e = 0; e < order.length; e++) {
      System.arraycopy(faults[e], 0, reasons[e], 0, count);
      troubled[e] = transients[e].screen(uv[e], count, reasons[e], out.faulty[e]);
      if (troubled[e]) {
        for (int i = 0; i < count; i++) {
          jolted[i] += reasons[e][i] == TRANSIENT ? 1 : 0;
        }
      }
    }
    for (int from = 0, to; from < count; from = to) {
      to = (int) Math.min(count, from + wild.nextLook() - samples);
      average(uv, faults, from, to);
      samples += to - from;
      if (samples == wild.nextLook()) {
        wild.look();
      }
    }
    for (int e = 0; e < order.length; e++) {
      subtract(uv[e], count, out.uv[e]);
    }
  }

  private void average(double[][] uv, byte[][] faults, int from, int to) {
    Arrays.fill(reference, from, to, 0);
    Arrays.fill(members, from, to, 0);
    Arrays.fill(changed, from, to, false);
    int steady = 0;
    for (int e : order) {
      if (wasMember[e] && !troubled[e] && !wild.isWild(e)) {
        steady++;
        addAll(uv[e], from, to);
      } else {
        addElectrode(e, uv[e], from, to);
      }
    }
    for (int i = from; i < to; i++) {
      members[i] += steady;
      lone = members[i] == 1 ? lone + 1 : 0;
      if (members[i] < 2) {
        // A lone electrode would cancel itself. It stays as recorded.
        lapsed |= lone > lapseSamples;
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
      wild.measure(e, uv[e], faults[e], from, to);
      previous[e] = uv[e][to - 1];
      wasMember[e] = reasons[e][to - 1] == 0;
    }
  }

  private void addAll(double[] uv, int from, int to) {
    for (int i = from; i < to; i++) {
      reference[i] += uv[i];
    }
  }

  private void addElectrode(int electrode, double[] uv, int from, int to) {
    byte[] reason = reasons[electrode];
    boolean was = wasMember[electrode];
    for (int i = from; i < to; i++) {
      if (wild.isWild(electrode)) {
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
