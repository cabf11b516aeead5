package undertone.spectra.task;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import undertone.spectra.decoupling.Decomposition;
import undertone.spectra.decoupling.PooledBands;
import undertone.spectra.readout.ReadoutSettings.Method;
import undertone.spectra.results.TaskMap;
import undertone.spectra.results.TaskMap.Contrast;
import undertone.spectra.results.TaskMap.Effect;
import undertone.spectra.task.TaskSettings.Pair;
import undertone.spectra.task.Trial.Condition;

/** Draws up one map from the trials so far. */
final class TaskMapper {
  /** The chance that any idle channel of any contrast is ever marked active. */
  private static final double FALSE_MARK_RATE = 0.05;

  private final PooledBands bands;
  private final Method method;
  private final TrialTiming timing;
  private final Conditions conditions;
  private final Trials trials;
  private final @Nullable Decomposition[] makeups;
  private final Map<Condition, List<Trial>> byCondition = new HashMap<>();

  TaskMapper(
      PooledBands bands,
      Method method,
      TrialTiming timing,
      Conditions conditions,
      Trials trials,
      @Nullable Decomposition[] makeups) {
    this.bands = bands;
    this.method = method;
    this.timing = timing;
    this.conditions = conditions;
    this.trials = trials;
    this.makeups = makeups;
  }

  /** One contrast, as it is filled in channel by channel. */
  private record Draft(
      Pair pair,
      Condition a,
      Condition b,
      TrialOrder order,
      List<Effect> effects,
      List<Double> p) {}

  private Draft draft(Pair pair) {
    boolean before = pair.b().equals(TaskSettings.BEFORE);
    Condition a = new Condition(pair.a(), false);
    Condition b = new Condition(before ? pair.a() : pair.b(), before);
    TrialOrder order = new TrialOrder(trialsOf(a), trialsOf(b));
    return new Draft(pair, a, b, order, new ArrayList<>(), new ArrayList<>());
  }

  TaskMap map() {
    List<Draft> drafts = conditions.pairs().stream().map(this::draft).toList();
    for (int channel = 0; channel < makeups.length; channel++) {
      fill(drafts, channel);
    }
    return new TaskMap(drafts.stream().map(this::contrast).toList());
  }

  private void fill(List<Draft> drafts, int channel) {
    double evidenceNeeded = drafts.size() / FALSE_MARK_RATE * makeups.length;
    Decomposition makeup = makeups[channel];
    ChannelWeights scales = makeup == null ? null : ChannelWeights.of(bands, makeup, method);
    Map<Condition, ConditionTrials> sides = new HashMap<>();
    for (Draft draft : drafts) {
      ConditionTrials a = side(draft, draft.a, channel, sides);
      ConditionTrials b = side(draft, draft.b, channel, sides);
      if (scales == null || a.trials.length == 0 || b.trials.length == 0) {
        draft.effects.add(unknown(a, b));
        draft.p.add(Double.NaN);
      } else {
        ChannelContrast own = new ChannelContrast(scales, channel, a, b);
        draft.effects.add(own.effect(evidenceNeeded, timing.lags()));
        draft.p.add(own.p());
      }
    }
  }

  /** Contrasts share a condition's trials, but each has its own blocks. */
  private ConditionTrials side(
      Draft draft, Condition condition, int channel, Map<Condition, ConditionTrials> shared) {
    return draft.order.blocked()
        ? new ConditionTrials(trialsOf(condition), channel, bands.count(), draft.order)
        : shared.computeIfAbsent(
            condition, of -> new ConditionTrials(trialsOf(of), channel, bands.count(), null));
  }

  private List<Trial> trialsOf(Condition condition) {
    return byCondition.computeIfAbsent(condition, trials::of);
  }

  private Contrast contrast(Draft draft) {
    double[] q = Statistics.qValues(draft.p.stream().mapToDouble(Double::doubleValue).toArray());
    int trialsA = trialsOf(draft.a).size();
    int trialsB = trialsOf(draft.b).size();
    return new Contrast(
        draft.pair.a(),
        draft.pair.b(),
        trialsA,
        trialsB,
        note(draft, trialsA, trialsB),
        timing.lagsS(),
        IntStream.range(0, q.length).mapToObj(i -> withQ(draft.effects.get(i), q[i])).toList());
  }

  private static Effect withQ(Effect effect, double qValue) {
    return new Effect(
        effect.broadbandRatio(),
        effect.ratioLow(),
        effect.ratioHigh(),
        effect.exponentShift(),
        effect.shiftLow(),
        effect.shiftHigh(),
        qValue,
        effect.active(),
        effect.rhythms(),
        effect.averageDb(),
        effect.averageSeDb(),
        effect.trialsA(),
        effect.trialsB());
  }

  private Effect unknown(ConditionTrials a, ConditionTrials b) {
    double nan = Double.NaN;
    List<Double> course = Collections.nCopies(timing.lags(), nan);
    return new Effect(
        nan,
        nan,
        nan,
        nan,
        nan,
        nan,
        nan,
        false,
        List.of(),
        course,
        course,
        a.trials.length,
        b.trials.length);
  }

  private String note(Draft draft, int trialsA, int trialsB) {
    Pair pair = draft.pair;
    long tooShort = trials.tooShort(draft.a) + trials.tooShort(draft.b);
    String unknown = conditions.unknown(pair);
    if (!unknown.isEmpty()) {
      return unknown;
    }
    List<String> notes = new ArrayList<>();
    if (Math.min(trialsA, trialsB) == 0) {
      notes.add("no trial of \"" + (trialsA == 0 ? pair.a() : pair.b()) + "\" is complete");
    } else if (Math.min(trialsA, trialsB) < PowerRatio.FEWEST_TRIALS) {
      notes.add(
          String.format(
              Locale.ROOT,
              "the ratio cannot be tested: that takes %d trials of each, and there are %d and %d",
              PowerRatio.FEWEST_TRIALS,
              trialsA,
              trialsB));
    } else if (draft.order.blocked()) {
      notes.add(draft.order.note());
    }
    if (tooShort > 0) {
      notes.add(
          String.format(
              Locale.ROOT,
              "left out %d %s shorter than %.2f s: --epoch or a shorter --readout would count them",
              tooShort,
              tooShort == 1 ? "span" : "spans",
              timing.shortestSpanS()));
    }
    return String.join("; ", notes);
  }
}
