package undertone.spectra.task;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import undertone.spectra.results.Marker;
import undertone.spectra.task.RecentSpectra.Slice;
import undertone.spectra.task.TaskSettings.Pair;
import undertone.spectra.task.Trial.Condition;

/** Turns markers and gaps, in whatever order they arrive, into trials. */
final class Trials {
  /** A marker still counts when results have run this far past it. */
  static final int LATEST_MARKER_S = 30;

  /** Markers that are open or ahead of the signal. */
  private static final int MAX_WAITING = 100_000;

  private static final long KEPT_BYTES = 96L << 20;
  private static final int MOST_KEPT = 4000;

  private final TaskSettings settings;
  private final Trial.Common common;
  private final double reachBackS;
  private final long mostKept;

  /** By the time of their marker. Markers of no condition are here too, since they end spans. */
  private final TreeMap<Double, List<Trial>> open = new TreeMap<>();

  /** From each recent gap's end to its start. */
  private final TreeMap<Double, Double> gaps = new TreeMap<>();

  private final Map<Condition, List<Trial>> settled = new HashMap<>();
  private final Map<Condition, Integer> settledTooShort = new HashMap<>();
  private int kept;
  private boolean forgotAny;

  Trials(TaskSettings settings, Trial.Common common) {
    this.settings = settings;
    this.common = common;
    TrialTiming timing = common.timing();
    double earliestS = settings.hasEpoch() ? beforeEndS() - epochS() : 0;
    reachBackS = timing.readoutS() + timing.lagStepS() - Math.min(timing.firstLagS(), earliestS);
    long trialBytes = (long) Float.BYTES * common.channels() * (common.bands() + timing.lags());
    mostKept = Math.min(MOST_KEPT, KEPT_BYTES / trialBytes);
  }

  private double epochS() {
    return settings.epochToS() - settings.epochFromS();
  }

  private double beforeEndS() {
    return Math.min(0, settings.epochFromS());
  }

  private double horizonS() {
    return common.history().newestS() + common.timing().readoutS() / 2 - LATEST_MARKER_S;
  }

  boolean tooLate(Marker marker) {
    return marker.timeS() < horizonS();
  }

  boolean full() {
    return open.size() >= MAX_WAITING;
  }

  void add(Marker marker, String label, List<Pair> pairs) {
    double timeS = marker.timeS();
    if (isEcho(label, timeS)) {
      return;
    }
    Map.Entry<Double, List<Trial>> previous = open.lowerEntry(timeS);
    if (previous != null) {
      previous.getValue().forEach(trial -> trial.cutAt(timeS));
    }
    List<Trial> here = open.computeIfAbsent(timeS, time -> new ArrayList<>());
    boolean isA = pairs.stream().anyMatch(pair -> pair.a().equals(label));
    if (isA || pairs.stream().anyMatch(pair -> pair.b().equals(label))) {
      Trial trial = span(marker, label);
      if (isA) {
        trial.keepCourse();
      }
      here.add(trial);
    }
    if (pairs.stream().anyMatch(p -> p.a().equals(label) && p.b().equals(TaskSettings.BEFORE))) {
      double endS = timeS + beforeEndS();
      here.add(new Trial(common, new Condition(label, true), timeS, endS - epochS(), endS));
    }
  }

  /** One event told twice, as by a trigger channel and an annotation, is one trial. */
  private boolean isEcho(String label, double timeS) {
    double nearS = common.timing().hopS() / 2;
    return open.subMap(timeS - nearS, timeS + nearS).values().stream()
        .flatMap(List::stream)
        .anyMatch(trial -> trial.condition.label().equals(label));
  }

  private Trial span(Marker marker, String label) {
    Condition condition = new Condition(label, false);
    double timeS = marker.timeS();
    if (settings.hasEpoch()) {
      return new Trial(
          common, condition, timeS, timeS + settings.epochFromS(), timeS + settings.epochToS());
    }
    double durationS = marker.durationS() > 0 ? marker.durationS() : Double.POSITIVE_INFINITY;
    Trial trial = new Trial(common, condition, timeS, timeS, timeS + durationS);
    Double next = open.higherKey(timeS);
    if (next != null) {
      trial.cutAt(next);
    }
    Map.Entry<Double, Double> gap = gaps.higherEntry(timeS + common.timing().hopS());
    if (gap != null) {
      trial.cutAt(gap.getValue());
    }
    return trial;
  }

  void gap(double timeS, double durationS) {
    gaps.put(timeS + durationS, timeS);
    // A marker on the first samples after the gap belongs to them.
    open.headMap(timeS + durationS - common.timing().hopS())
        .values()
        .forEach(trials -> trials.forEach(trial -> trial.cutAt(timeS)));
  }

  /** Measures the trials that have become complete; true if there were any. */
  boolean update(boolean atEnd) {
    boolean changed = false;
    for (List<Trial> trials : begun().values()) {
      for (Trial trial : trials) {
        changed |= trial.update(atEnd);
      }
    }
    return changed;
  }

  private Map<Double, List<Trial>> begun() {
    return open.headMap(common.history().newestS() + reachBackS);
  }

  /** Lets go of the spectra and the markers that no late marker can reach any more. */
  void retire() {
    double horizonS = horizonS();
    for (Slice slice; (slice = common.history().dropBefore(horizonS - reachBackS)) != null; ) {
      for (List<Trial> trials : begun().values()) {
        for (Trial trial : trials) {
          trial.retire(slice);
        }
      }
    }
    gaps.headMap(horizonS).clear();
    for (Iterator<List<Trial>> old = open.headMap(horizonS).values().iterator(); old.hasNext(); ) {
      List<Trial> trials = old.next();
      trials.removeIf(trial -> trial.settleBefore(horizonS) && keep(trial));
      if (trials.isEmpty()) {
        old.remove();
      }
    }
  }

  private boolean keep(Trial trial) {
    if (trial.counts()) {
      settled.computeIfAbsent(trial.condition, condition -> new ArrayList<>()).add(trial);
      kept++;
    } else if (trial.tooShort()) {
      settledTooShort.merge(trial.condition, 1, Integer::sum);
    }
    if (kept > mostKept) {
      settled.values().stream()
          .max(
              Comparator.<List<Trial>>comparingInt(List::size)
                  .thenComparing(t -> t.isEmpty() ? 0 : -t.get(0).markerS))
          .ifPresent(most -> most.remove(0));
      kept--;
      forgotAny = true;
    }
    return true;
  }

  /** How many trials are kept, once older ones have had to go; otherwise 0. */
  long limitReached() {
    return forgotAny ? mostKept : 0;
  }

  /** A condition's measured trials, in the order of time. */
  List<Trial> of(Condition condition) {
    List<Trial> trials = new ArrayList<>(settled.getOrDefault(condition, List.of()));
    openOf(condition).filter(Trial::counts).forEach(trials::add);
    trials.sort(Comparator.comparingDouble(trial -> trial.markerS));
    return trials;
  }

  long tooShort(Condition condition) {
    return settledTooShort.getOrDefault(condition, 0)
        + openOf(condition).filter(Trial::tooShort).count();
  }

  private Stream<Trial> openOf(Condition condition) {
    return begun().values().stream()
        .flatMap(List::stream)
        .filter(trial -> trial.condition.equals(condition));
  }
}
