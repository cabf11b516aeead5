package undertone.app.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import undertone.spectra.results.Frame;
import undertone.spectra.results.Quality;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.TaskMap;
import undertone.spectra.results.WindowEstimate;

/** Passes an analysis's warnings on, and counts its windows by quality for the closing line. */
final class QualityCounts implements ResultListener {
  private final Consumer<String> warn;
  private final long[] byQuality = new long[Quality.values().length];
  private long windows;
  private boolean anyWindow;

  QualityCounts(Consumer<String> warn) {
    this.warn = warn;
  }

  @Override
  public void windows(Frame<WindowEstimate> frame) {
    for (int i = 0; i < frame.channels.size(); i++) {
      byQuality[frame.channels.get(i).quality.code()]++;
    }
    windows += frame.channels.size();
    anyWindow = true;
  }

  @Override
  public void noWindow(double timeS, int channels) {
    byQuality[Quality.MISSING.code()] += channels;
    windows += channels;
  }

  @Override
  public void warning(String text) {
    warn.accept(text);
  }

  @Override
  public void task(TaskMap map) {
    for (TaskMap.Contrast contrast : map.contrasts()) {
      if (!contrast.note().isEmpty()) {
        warn.accept(contrast.a() + ":" + contrast.b() + ": " + contrast.note());
      }
    }
  }

  /** Epochs with pauses between them can give a summary, though no window has enough of them. */
  void warnIfUnusable(boolean summaryHasValues) {
    if (anyWindow
        && Arrays.stream(Quality.values())
            .noneMatch(q -> q.hasValues() && byQuality[q.code()] > 0)) {
      warn.accept(
          summaryHasValues
              ? "no window holds enough clean signal, so windows.csv has no values. summary.csv does not need one"
              : "no window has a usable signal: the quality column of windows.csv says why");
    }
  }

  String summary() {
    List<String> shares = new ArrayList<>();
    for (Quality quality : Quality.values()) {
      if (byQuality[quality.code()] > 0) {
        shares.add(byQuality[quality.code()] + " " + quality.word());
      }
    }
    return windows
        + " channel-windows"
        + (windows == 0 ? "" : " (" + String.join(", ", shares) + ")");
  }
}
