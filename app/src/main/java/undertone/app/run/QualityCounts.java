package undertone.app.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import undertone.spectra.results.Frame;
import undertone.spectra.results.Quality;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.TaskMap;
import undertone.spectra.results.WindowEstimate;

/** Passes an analysis's warnings on, and counts its windows by quality for the closing line. */
final class QualityCounts implements ResultListener {
  private final Console console;
  private final long[] byQuality = new long[Quality.values().length];
  private long windows;

  QualityCounts(Console console) {
    this.console = console;
  }

  @Override
  public void windows(Frame<WindowEstimate> frame) {
    for (int i = 0; i < frame.channels.size(); i++) {
      byQuality[frame.channels.get(i).quality.code()]++;
    }
    windows += frame.channels.size();
  }

  @Override
  public void warning(String text) {
    console.warn(text);
  }

  @Override
  public void task(TaskMap map) {
    for (TaskMap.Contrast contrast : map.contrasts()) {
      if (!contrast.note().isEmpty()) {
        console.warn(contrast.a() + ":" + contrast.b() + ": " + contrast.note());
      }
    }
  }

  long windows() {
    return windows;
  }

  void summarise(Path out) {
    List<String> shares = new ArrayList<>();
    long withValues = 0;
    for (Quality quality : Quality.values()) {
      long count = byQuality[quality.code()];
      withValues += quality.hasValues() ? count : 0;
      if (count > 0) {
        shares.add(count + " " + quality.word());
      }
    }
    if (withValues == 0) {
      console.warn("no window has a usable signal: the quality column of windows.csv says why");
    }
    console.result(
        windows
            + " channel-windows ("
            + String.join(", ", shares)
            + "). See "
            + out.resolve("report.html"));
  }
}
