package undertone.spectra.task;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import undertone.spectra.readout.Bands;
import undertone.spectra.readout.Makeup;
import undertone.spectra.results.TaskMap;
import undertone.spectra.results.TaskMap.Contrast;
import undertone.spectra.results.TaskMap.Effect;
import undertone.spectra.task.TaskSettings.Pair;
import undertone.spectra.task.Trial.Condition;

/** Draws up one map from the trials so far. */
final class Mapper {
  /** The chance that any idle channel of any contrast is ever marked active. */
  private static final double FALSE_MARK_RATE = 0.05;

  private final Bands bands;
  private final Timing timing;
  private final Conditions conditions;
  private final Trials trials;
  private final @Nullable Makeup[] makeups;

  Mapper(
      Bands bands,
      Timing timing,
      Conditions conditions,
      Trials trials,
      @Nullable Makeup[] makeups) {
    this.bands = bands;
    this.timing = timing;
    this.conditions = conditions;
    this.trials = trials;
    this.makeups = makeups;
  }

  TaskMap map() {
    List<Pair> pairs = conditions.pairs();
    double evidenceNeeded = pairs.size() / FALSE_MARK_RATE * makeups.length;
    return new TaskMap(pairs.stream().map(pair -> contrast(pair, evidenceNeeded)).toList());
  }

  private Contrast contrast(Pair pair, double evidenceNeeded) {
    Condition a = new Condition(pair.a(), false);
    boolean before = pair.b().equals(TaskSettings.BEFORE);
    Condition b = new Condition(before ? pair.a() : pair.b(), before);
    List<Trial> trialsA = trials.of(a);
    List<Trial> trialsB = trials.of(b);
    return new Contrast(
        pair.a(),
        pair.b(),
        trialsA.size(),
        trialsB.size(),
        note(pair, trialsA.size(), trialsB.size(), trials.tooShort(a) + trials.tooShort(b)),
        timing.lagsS(),
        effects(trialsA, trialsB, evidenceNeeded));
  }

  private List<Effect> effects(List<Trial> trialsA, List<Trial> trialsB, double evidenceNeeded) {
    @Nullable ChannelContrast[] channels = new ChannelContrast[makeups.length];
    double[] p = new double[makeups.length];
    for (int channel = 0; channel < makeups.length; channel++) {
      ChannelContrast own = compare(channel, trialsA, trialsB);
      channels[channel] = own;
      p[channel] = own == null ? Double.NaN : own.broadband.p();
    }
    double[] q = Statistics.qValues(p);
    List<Effect> effects = new ArrayList<>();
    for (int channel = 0; channel < makeups.length; channel++) {
      ChannelContrast own = channels[channel];
      effects.add(
          own == null
              ? unknown()
              : own.effect(q[channel], own.broadband.evidence() >= evidenceNeeded, timing.lags()));
    }
    return List.copyOf(effects);
  }

  private @Nullable ChannelContrast compare(int channel, List<Trial> trialsA, List<Trial> trialsB) {
    Makeup makeup = makeups[channel];
    Side a = new Side(trialsA, channel, bands.count());
    Side b = new Side(trialsB, channel, bands.count());
    return makeup == null || a.trials.length == 0 || b.trials.length == 0
        ? null
        : new ChannelContrast(bands, makeup, channel, a, b);
  }

  private Effect unknown() {
    double nan = Double.NaN;
    List<Double> course = Collections.nCopies(timing.lags(), nan);
    return new Effect(nan, nan, nan, nan, nan, false, List.of(), course, course);
  }

  private String note(Pair pair, int trialsA, int trialsB, long tooShort) {
    String unknown = conditions.unknown(pair);
    if (!unknown.isEmpty()) {
      return unknown;
    }
    List<String> notes = new ArrayList<>();
    if (Math.min(trialsA, trialsB) == 0) {
      notes.add("no trial of \"" + (trialsA == 0 ? pair.a() : pair.b()) + "\" is complete");
    } else if (Math.min(trialsA, trialsB) < Ratio.FEWEST_TRIALS) {
      notes.add(
          String.format(
              Locale.ROOT,
              "the ratio cannot be tested: that takes %d trials of each, and there are %d and %d",
              Ratio.FEWEST_TRIALS,
              trialsA,
              trialsB));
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
