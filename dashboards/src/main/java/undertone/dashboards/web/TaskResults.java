package undertone.dashboards.web;

import java.util.ArrayList;
import java.util.List;
import undertone.spectra.results.TaskMap;

/** The task map as the API gives it, under the names of the contrast table's columns. */
final class TaskResults {
  record Contrast(
      String a, String b, int trialsA, int trialsB, String note, List<Effect> channels) {}

  record Effect(
      String channel,
      double broadbandRatio,
      double ratioLow,
      double ratioHigh,
      double exponentShift,
      double exponentShiftLow,
      double exponentShiftHigh,
      double qValue,
      boolean active,
      List<TaskMap.RhythmChange> rhythms) {}

  /** One channel's event-locked average, for one contrast. */
  record Average(List<Double> lagS, List<Double> db, List<Double> seDb) {}

  private TaskResults() {}

  static List<Contrast> contrasts(StreamView view) {
    return view.taskMap().contrasts().stream()
        .map(c -> new Contrast(c.a(), c.b(), c.trialsA(), c.trialsB(), c.note(), effects(view, c)))
        .toList();
  }

  private static List<Effect> effects(StreamView view, TaskMap.Contrast contrast) {
    List<Effect> effects = new ArrayList<>();
    for (TaskMap.Effect effect : contrast.channels()) {
      effects.add(
          new Effect(
              view.description.channels().get(effects.size()).label(),
              effect.broadbandRatio(),
              effect.ratioLow(),
              effect.ratioHigh(),
              effect.exponentShift(),
              effect.shiftLow(),
              effect.shiftHigh(),
              effect.qValue(),
              effect.active(),
              effect.rhythms()));
    }
    return effects;
  }

  /** In the order of the contrasts. */
  static List<Average> averages(StreamView view, int channel) {
    return view.taskMap().contrasts().stream().map(c -> average(c, channel)).toList();
  }

  private static Average average(TaskMap.Contrast contrast, int channel) {
    if (channel >= contrast.channels().size()) {
      return new Average(List.of(), List.of(), List.of());
    }
    TaskMap.Effect effect = contrast.channels().get(channel);
    return new Average(contrast.averageTimesS(), effect.averageDb(), effect.averageSeDb());
  }
}
