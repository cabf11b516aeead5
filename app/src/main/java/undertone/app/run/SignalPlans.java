package undertone.app.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import undertone.app.settings.ChannelChoice;
import undertone.app.settings.Layers;
import undertone.app.settings.Plan;
import undertone.app.settings.Planner;
import undertone.app.settings.Settings;
import undertone.app.stored.CalibrationFile;
import undertone.app.stored.SettingsUsed;
import undertone.spectra.BadInputException;
import undertone.spectra.readout.Calibration;
import undertone.spectra.results.Marker;
import undertone.spectra.task.TaskAnalysis;
import undertone.streams.Recording;
import undertone.streams.SignalInfo;
import undertone.streams.files.Recordings;

/** Plans the signals of a recording, and refuses what cannot work before any is analysed. */
public final class SignalPlans {
  /** A signal that can be analysed, with the calibrations that were loaded for it. */
  public record Signal(int index, Plan plan, double durationS, Map<Integer, Calibration> loaded) {}

  private SignalPlans() {}

  /** One that cannot be analysed is left out with a warning, as long as another can. */
  public static List<Signal> plan(
      Path file,
      Recording recording,
      @Nullable String stream,
      Layers layers,
      Planner.Spectra spectra,
      Consumer<String> warn) {
    List<Integer> chosen = Recordings.choose(recording, stream);
    ChannelChoice.check(
        layers.common(),
        chosen.stream().flatMap(i -> recording.signals().get(i).channels().stream()).toList());
    List<Signal> signals = new ArrayList<>();
    Map<String, BadInputException> refused = new LinkedHashMap<>();
    for (int index : chosen) {
      SignalInfo info = recording.signals().get(index);
      try {
        signals.add(planOne(file, recording, index, layers, spectra));
      } catch (BadInputException refusal) {
        refused.put(info.name(), refusal);
      }
    }
    if (signals.isEmpty()) {
      throw refused.values().stream()
          .findFirst()
          .orElseGet(
              () ->
                  new BadInputException(
                      file + " holds no signal to analyse: `inspect` shows what it holds"));
    }
    recording.warnings().forEach(warn);
    refused.forEach((name, refusal) -> warn.accept(name + " is left out: " + refusal.getMessage()));
    return signals;
  }

  /** Plans one signal, or refuses it. */
  public static Signal planOne(
      Path file, Recording recording, int index, Layers layers, Planner.Spectra spectra) {
    SignalInfo info = recording.signals().get(index);
    Plan plan =
        Planner.plan(SettingsUsed.under(layers, file, info.name()), info, info.name(), spectra);
    checkLength(plan, recording.durationS(index), spectra);
    checkMarkers(plan, recording.markers(index));
    return new Signal(index, plan, recording.durationS(index), CalibrationFile.load(plan));
  }

  public static double durationS(List<Signal> signals) {
    return signals.stream().mapToDouble(Signal::durationS).sum();
  }

  /** The page needs a window. A report needs only a segment, for its summary. */
  private static void checkLength(Plan plan, double durationS, Planner.Spectra spectra) {
    boolean forThePage = spectra == Planner.Spectra.FOR_THE_PAGE;
    double neededS = forThePage ? plan.description().windowS() : plan.spec().segmentS();
    String setting = forThePage ? "window" : "segment";
    if (durationS < neededS - 0.5 / plan.spec().rateHz()) {
      throw new BadInputException(
          "the recording is too short: it lasts %s s, and the %s is %s s. Set a shorter --%s"
              .formatted(Settings.plain(durationS), setting, Settings.plain(neededS), setting));
    }
  }

  private static void checkMarkers(Plan plan, List<Marker> markers) {
    if (!plan.task().contrasts().isEmpty()) {
      TaskAnalysis trial =
          new TaskAnalysis(plan.task(), plan.description(), plan.spec().readouts());
      markers.forEach(trial::marker);
      String unknown = trial.unknownMarker();
      if (unknown != null) {
        throw new BadInputException(unknown);
      }
    }
  }
}
