package undertone.app.study;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import undertone.app.stored.StagedFolder;
import undertone.app.stored.SummaryTable;
import undertone.dashboards.study.RecordingDigest;
import undertone.dashboards.study.StudyReport;

/** Gathers the recordings' results, one at a time, into the study's summary and report. */
final class StudyResults {
  static final String REPORT = "report.html";

  private static final int MOST_KINDS = 30;

  /** Warnings that begin alike, but for numbers and file names, with the first for an example. */
  private record Alike(String recording, String text, int count) {
    String sentence() {
      return (count == 1 ? "" : count + " recordings, such as ") + recording + ": " + text;
    }
  }

  private final StagedFolder folder;
  private final StudyReport report;
  private final Map<String, Alike> warnings = new LinkedHashMap<>();
  private int recordings;
  private boolean moreWarnings;

  StudyResults(String title, StagedFolder folder, List<String> notices) {
    this.folder = folder;
    report = new StudyReport(title);
    notices.forEach(report::caution);
  }

  void add(Path own, RecordingDigest digest) {
    recordings++;
    SummaryTable.copy(own, folder);
    report.add(digest);
    Map<String, String> kinds = new LinkedHashMap<>();
    digest
        .warnings()
        .forEach(
            text ->
                kinds.putIfAbsent(
                    text.replace(digest.name(), "")
                        .replaceAll("(?s): .*|[^\\s:]*[\\d_][^\\s:]*", ""),
                    text));
    kinds.forEach((kind, text) -> count(kind, new Alike(digest.name(), text, 1)));
  }

  private void count(String kind, Alike warning) {
    if (warnings.size() < MOST_KINDS || warnings.containsKey(kind)) {
      warnings.merge(
          kind, warning, (first, next) -> new Alike(first.recording, first.text, first.count + 1));
    } else {
      moreWarnings = true;
    }
  }

  /** Stages the report, and returns the recordings' warnings, each kind once. */
  List<String> finish(Map<Path, String> failures) {
    List<String> told = new ArrayList<>(warnings.values().stream().map(Alike::sentence).toList());
    if (moreWarnings) {
      told.add("there are more warnings in the recordings' own reports");
    }
    told.forEach(report::warning);
    failures.forEach(
        (file, cause) ->
            report.failed(
                file.toString(), cause.replace(file + ": ", "").replace(file.toString(), "It")));
    folder.put(REPORT, report.html().getBytes(StandardCharsets.UTF_8));
    return told;
  }

  String summary() {
    return recordings
        + (recordings == 1 ? " recording" : " recordings")
        + " in "
        + SummaryTable.NAME;
  }
}
