package undertone.app.run;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import undertone.app.settings.Plan;
import undertone.app.settings.Settings;
import undertone.spectra.BadInputException;
import undertone.spectra.results.Frame;
import undertone.spectra.results.Marker;
import undertone.spectra.results.Quality;
import undertone.spectra.results.SegmentListener;
import undertone.spectra.results.WindowEstimate;
import undertone.spectra.summary.ConditionFit;
import undertone.spectra.summary.ConditionSpans;
import undertone.spectra.summary.Summariser;
import undertone.spectra.task.TaskSettings;
import undertone.streams.channels.Labels;

/** Follows a signal for summary.csv, and tells the user what could not be summarised, and why. */
public final class ConditionSummary implements SegmentListener {
  private final Plan plan;
  private final Consumer<String> warn;
  private final Summariser summariser;
  private double runS;
  private double longestRunS;
  private boolean anyWindow;

  ConditionSummary(Plan plan, List<Marker> markers, double durationS, Consumer<String> warn) {
    this.plan = plan;
    this.warn = warn;
    List<ConditionSpans> conditions =
        ConditionSpans.of(wanted(plan.settings()), markers, plan.task(), durationS);
    long bytes = Summariser.bytes(plan.description(), conditions.size());
    if (bytes > Runtime.getRuntime().maxMemory() / 2) {
      throw new BadInputException(
          "the spectra of %d conditions would take %d MiB, over half of Java's memory: name fewer with --by, or set UNDERTONE_JAVA_OPTS=-Xmx4g"
              .formatted(conditions.size(), bytes >> 20));
    }
    summariser = new Summariser(plan.description(), plan.spec().fitSettings(), conditions);
    List<String> absent = absent(plan.settings(), ConditionSpans.labels(markers));
    if (!absent.isEmpty()) {
      warn.accept(
          "no marker is named " + Labels.some(absent) + ", so summary.csv has no such condition");
    }
  }

  private static List<String> wanted(Settings settings) {
    return settings.texts("by").stream()
        .map(TaskSettings::tidy)
        .filter(label -> !label.isEmpty())
        .distinct()
        .toList();
  }

  private static List<String> absent(Settings settings, List<String> present) {
    return wanted(settings).stream()
        .filter(
            label ->
                label.equals(TaskSettings.EVERY_LABEL)
                    ? present.isEmpty()
                    : !present.contains(label))
        .toList();
  }

  /** The refusal of {@code --by} if none of its labels is present; otherwise null. */
  public static @Nullable BadInputException refusal(Settings settings, List<String> present) {
    List<String> absent = absent(settings, present);
    if (!absent.isEmpty() && absent.equals(wanted(settings))) {
      return new BadInputException(
          "--by "
              + String.join(",", absent)
              + " names no marker: "
              + (present.isEmpty()
                  ? "there are none. Give an events file or a hypnogram with --events"
                  : "those present are " + Labels.some(present)));
    }
    return null;
  }

  @Override
  public void segment(int channel, double endS, Quality quality, double[] uv2PerHz) {
    summariser.segment(channel, endS, quality, uv2PerHz);
  }

  @Override
  public void windows(Frame<WindowEstimate> frame) {
    anyWindow = true;
    summariser.windows(frame);
  }

  @Override
  public void samples(double startS, double[][] uv, int count) {
    runS += count / plan.spec().rateHz();
    longestRunS = Math.max(longestRunS, runS);
  }

  @Override
  public void gap(double timeS, double durationS) {
    runS = 0;
  }

  /** The fits. If the signal is {@code needed}, one that holds no segment is refused. */
  List<ConditionFit> finish(boolean needed) {
    List<ConditionSpans> empty = summariser.empty();
    for (ConditionSpans condition : empty) {
      String tooShort = tooShort(condition);
      if (needed && condition.label().equals(ConditionSpans.ALL)) {
        throw new BadInputException(tooShort);
      }
      warn.accept(tooShort);
    }
    if (!anyWindow) {
      warn.accept(
          "no stretch of the recording fills a window of %s s, so windows.csv has no values. summary.csv does not need one"
              .formatted(Settings.plain(plan.description().windowS())));
    }
    return summariser.fits();
  }

  private String tooShort(ConditionSpans condition) {
    String segmentS = Settings.plain(plan.spec().segmentS());
    return condition.label().equals(ConditionSpans.ALL)
        ? "the recording is too short between its gaps: its longest stretch, of %s s, gave no segment of %s s. Set --segment and --window to that stretch's length"
            .formatted(Settings.plain(longestRunS), segmentS)
        : "no span of %s holds a segment of %s s, so it has no values. The longest lasts %s s: set a shorter --segment, or an --epoch"
            .formatted(condition.label(), segmentS, Settings.plain(condition.longestS()));
  }
}
