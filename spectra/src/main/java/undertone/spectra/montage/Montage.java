package undertone.spectra.montage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import undertone.spectra.BadInputException;
import undertone.spectra.montage.BipolarPairs.Pair;
import undertone.spectra.results.Quality;
import undertone.spectra.results.StreamDescription.Channel;
import undertone.spectra.screening.StuckDetector;
import undertone.spectra.screening.TransientDetector;
import undertone.spectra.signal.Block;

/**
 * Screens and references one stream's electrodes. Missing, flat and clipped samples are found in
 * each electrode as recorded, since referencing would hide them. Transients are found afterwards,
 * since referencing cancels those that the electrodes share. The results do not depend on how the
 * samples are cut into blocks. For one thread at a time.
 */
public final class Montage {
  public enum Kind {
    NONE,
    AVERAGE,
    BIPOLAR
  }

  /** Of two electrodes, each minus their average is only the other's mirror image. */
  public static final int MIN_AVERAGED = 3;

  private static final double WARNING_CHECK_S = 2;
  private static final byte EXCLUDED = Quality.EXCLUDED.code();

  private final List<Channel> channels;
  private final List<Pair> pairs;
  private final @Nullable CommonAverage average;
  private final StuckDetector[] stuck;
  private final TransientDetector[] transients;
  private final boolean[] excluded;
  private final byte[][] electrodeFaults;
  private final boolean[] electrodeFaulty;
  private final MontageWarnings warnings;
  private final long checkSamples;
  private long samplesSinceCheck;

  /** The same as the other, for electrodes that are not on the scalp. */
  public static Montage of(Kind kind, List<Channel> electrodes, int gridColumns, double rateHz) {
    return of(kind, electrodes, gridColumns, rateHz, false);
  }

  /**
   * A montage of neural electrodes.
   *
   * @param gridColumns the width of their grid; 0 where there is none
   * @param scalp whether they are on the scalp, where blinks count as transients
   * @throws BadInputException if there are too few to average, or none has a neighbour
   */
  public static Montage of(
      Kind kind, List<Channel> electrodes, int gridColumns, double rateHz, boolean scalp) {
    if (kind == Kind.AVERAGE && electrodes.size() < MIN_AVERAGED) {
      throw new BadInputException(
          "montage average needs at least %s channels, and there are %s: use --montage none"
              .formatted(MIN_AVERAGED, electrodes.size()));
    }
    List<Pair> pairs =
        kind == Kind.BIPOLAR ? BipolarPairs.of(electrodes, gridColumns, scalp) : List.of();
    if (kind == Kind.BIPOLAR && pairs.isEmpty()) {
      throw new BadInputException(
          "montage bipolar found no neighbours among "
              + MontageWarnings.names(electrodes)
              + ": it needs numbered contacts, a grid or 10-20 labels; use --montage average or none");
    }
    return new Montage(kind, List.copyOf(electrodes), pairs, rateHz, scalp);
  }

  private Montage(
      Kind kind, List<Channel> electrodes, List<Pair> pairs, double rateHz, boolean scalp) {
    this.pairs = pairs;
    channels = pairs.isEmpty() ? electrodes : between(pairs, electrodes);
    average = kind == Kind.AVERAGE ? new CommonAverage(electrodes, rateHz) : null;
    stuck = new StuckDetector[electrodes.size()];
    Arrays.setAll(stuck, e -> new StuckDetector(rateHz));
    transients = new TransientDetector[channels.size()];
    Arrays.setAll(transients, c -> new TransientDetector(rateHz, scalp));
    excluded = new boolean[channels.size()];
    electrodeFaults = new byte[electrodes.size()][0];
    electrodeFaulty = new boolean[electrodes.size()];
    checkSamples = (long) (WARNING_CHECK_S * rateHz);
    warnings = new MontageWarnings(channels);
    if (!pairs.isEmpty()) {
      warnings.unpaired(unpaired(pairs, electrodes));
    }
  }

  /** The channels that come out, with unique labels. */
  public List<Channel> channels() {
    return channels;
  }

  /**
   * Fills a block, all but its {@code firstSample}, from {@code [electrode][sample]} microvolts,
   * which are left as they are.
   */
  public void apply(double[][] uv, int count, Block out) {
    out.count = count;
    if (pairs.isEmpty()) {
      referToCommon(uv, count, out);
    } else {
      referToNeighbours(uv, count, out);
    }
    for (int c = 0; c < transients.length; c++) {
      out.faulty[c] = transients[c].screen(out.uv[c], count, out.faults[c], out.faulty[c]);
    }
    samplesSinceCheck += count;
    if (samplesSinceCheck >= checkSamples) {
      samplesSinceCheck = 0;
      warnings.checkScale(c -> transients[c].usualUv());
      if (average != null) {
        warnings.checkAverage(average);
      }
    }
  }

  /**
   * Makes bursts count as signal in a channel that is suppressed: within plus and minus a limit.
   */
  public Montage admitBursts(double suppressionUv) {
    for (TransientDetector detector : transients) {
      detector.admitBursts(suppressionUv);
    }
    return this;
  }

  /** Forgets the signal so far, at the start of a new run. Exclusions stay. */
  public void restart() {
    for (StuckDetector detector : stuck) {
      detector.restart();
    }
    for (TransientDetector detector : transients) {
      detector.restart();
    }
    if (average != null) {
      average.restart();
    }
  }

  /** From the next sample on, faults an output channel and keeps it out of the average, or not. */
  public void exclude(int channel, boolean exclude) {
    excluded[channel] = exclude;
  }

  /** Sentences for the user that have not been taken yet. */
  public List<String> drainWarnings() {
    return warnings.drain();
  }

  private void referToCommon(double[][] uv, int count, Block out) {
    for (int e = 0; e < stuck.length; e++) {
      out.faulty[e] = stuck[e].screen(uv[e], count, out.faults[e]);
      markIfExcluded(e, out);
      if (average == null) {
        System.arraycopy(uv[e], 0, out.uv[e], 0, count);
      }
    }
    if (average != null) {
      average.apply(uv, out);
    }
  }

  private void referToNeighbours(double[][] uv, int count, Block out) {
    for (int e = 0; e < stuck.length; e++) {
      if (electrodeFaults[e].length < count) {
        electrodeFaults[e] = new byte[count];
      }
      electrodeFaulty[e] = stuck[e].screen(uv[e], count, electrodeFaults[e]);
    }
    for (int c = 0; c < pairs.size(); c++) {
      int first = pairs.get(c).first();
      int second = pairs.get(c).second();
      for (int i = 0; i < count; i++) {
        out.uv[c][i] = uv[first][i] - uv[second][i];
        byte fault = electrodeFaults[first][i];
        out.faults[c][i] = fault != 0 ? fault : electrodeFaults[second][i];
      }
      out.faulty[c] = electrodeFaulty[first] || electrodeFaulty[second];
      markIfExcluded(c, out);
    }
  }

  private void markIfExcluded(int channel, Block out) {
    if (excluded[channel]) {
      Arrays.fill(out.faults[channel], 0, out.count, EXCLUDED);
      out.faulty[channel] = true;
    }
  }

  private static List<Channel> between(List<Pair> pairs, List<Channel> electrodes) {
    Set<String> labels = new HashSet<>();
    List<Channel> channels = new ArrayList<>();
    for (Pair pair : pairs) {
      Channel a = electrodes.get(pair.first());
      Channel b = electrodes.get(pair.second());
      String label = pair.label();
      for (int copy = 2; !labels.add(label); copy++) {
        label = pair.label() + " (" + copy + ")";
      }
      channels.add(
          new Channel(
              label,
              (a.gridIndex() + b.gridIndex()) / 2,
              (a.x() + b.x()) / 2,
              (a.y() + b.y()) / 2,
              (a.z() + b.z()) / 2));
    }
    return List.copyOf(channels);
  }

  private static List<Channel> unpaired(List<Pair> pairs, List<Channel> electrodes) {
    boolean[] paired = new boolean[electrodes.size()];
    for (Pair pair : pairs) {
      paired[pair.first()] = paired[pair.second()] = true;
    }
    return IntStream.range(0, paired.length)
        .filter(e -> !paired[e])
        .mapToObj(electrodes::get)
        .toList();
  }
}
