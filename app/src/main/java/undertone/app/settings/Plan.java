package undertone.app.settings;

import java.util.List;
import undertone.spectra.montage.Montage;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.task.TaskSettings;

/**
 * How one stream is to be analysed, with every choice made and checked.
 *
 * @param settings those in force, adapted to the stream
 * @param sourceChannels the places in the source of the electrodes that are used
 * @param presetChoice which preset was taken, and why
 * @param notices what the user should be told of the choices
 */
public record Plan(
    Settings settings,
    AnalysisSpec spec,
    List<Integer> sourceChannels,
    List<StreamDescription.Channel> electrodes,
    Montage.Kind montageKind,
    TaskSettings task,
    StreamDescription description,
    String presetChoice,
    List<String> notices) {

  public Montage newMontage() {
    return Montage.of(
            montageKind, electrodes, description.gridColumns(), spec.rateHz(), spec.scalp())
        .admitBursts(spec.suppressionUv());
  }

  public Plan named(String name) {
    return new Plan(
        settings,
        spec,
        sourceChannels,
        electrodes,
        montageKind,
        task,
        description.named(name),
        presetChoice,
        notices);
  }

  /** A line for the terminal. */
  public String outline() {
    return "%s: %d %s, with %s"
        .formatted(
            description.name(),
            labels().size(),
            labels().size() == 1 ? "channel" : "channels",
            presetChoice);
  }

  public List<String> labels() {
    return description.channels().stream().map(StreamDescription.Channel::label).toList();
  }
}
