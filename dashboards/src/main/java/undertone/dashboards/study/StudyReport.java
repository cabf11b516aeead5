package undertone.dashboards.study;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import undertone.dashboards.plot.Html;
import undertone.dashboards.report.ConditionDigest;
import undertone.dashboards.report.Figures;
import undertone.dashboards.report.Report;

/**
 * Gathers a study's recordings one at a time, for a page that links to their own reports. It keeps
 * one line of text and a few numbers for each.
 */
public final class StudyReport {
  private static final int MAX_COHORTS = 64;
  private static final int MOST_UNFOLDED = 8;
  private static final int MOST_CHANNELS_NAMED = 5;

  /** The exponent differs this much over a healthy head. */
  private static final double CHANNEL_REACH = 0.6;

  private final String title;
  private final Map<List<String>, Cohort> cohorts = new LinkedHashMap<>();
  private final Map<String, Integer> methods = new LinkedHashMap<>();
  private final Set<String> subjects = new HashSet<>();
  private final List<List<String>> recordings = new ArrayList<>();
  private final List<List<String>> failures = new ArrayList<>();
  private final List<String> cautions = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private double totalS;
  private double cleanS;
  private boolean cohortsLeftOut;

  public StudyReport(String title) {
    this.title = title;
  }

  public void add(RecordingDigest recording) {
    ConditionDigest whole = recording.whole();
    totalS += whole.totalS();
    cleanS += whole.cleanS();
    methods.merge(recording.method(), 1, Integer::sum);
    subjects.add(recording.subject());
    for (ConditionDigest condition : recording.conditions()) {
      List<String> key = List.of(recording.task(), condition.condition(), recording.method());
      if (cohorts.size() < MAX_COHORTS || cohorts.containsKey(key)) {
        cohorts
            .computeIfAbsent(key, first -> new Cohort(condition.hz()))
            .add(recording.name(), condition);
      } else {
        cohortsLeftOut = true;
      }
    }
    recordings.add(
        List.of(
            recording.name(),
            Figures.duration(whole.totalS()),
            whole.exponents().size() + " of " + recording.channels(),
            Figures.percent(whole.cleanShare()),
            Html.number(whole.exponent(), 2),
            Html.number(whole.amplitudeLog10(), 2),
            oddChannels(whole.exponents())));
  }

  private static String oddChannels(Map<String, Double> exponents) {
    Fence fence = Fence.around(exponents.values(), value -> value, CHANNEL_REACH);
    List<String> odd =
        exponents.entrySet().stream()
            .filter(e -> fence.excludes(e.getValue()))
            .map(Map.Entry::getKey)
            .toList();
    return odd.stream().limit(MOST_CHANNELS_NAMED).collect(Collectors.joining(", "))
        + (odd.size() > MOST_CHANNELS_NAMED
            ? " and " + (odd.size() - MOST_CHANNELS_NAMED) + " more"
            : "");
  }

  public void failed(String file, String cause) {
    failures.add(List.of(file, cause));
  }

  public void caution(String text) {
    cautions.add(text);
  }

  public void warning(String text) {
    warnings.add(text);
  }

  public String html() {
    Distributions distributions = new Distributions(labelledCohorts());
    Map<String, String> sections = new LinkedHashMap<>();
    sections.put("Summary", summary());
    sections.put("Distributions", distributions.values());
    sections.put("Spectra", distributions.spectra());
    sections.put("Outliers", outliers(distributions.outliers()));
    sections.put(
        "Recordings",
        Html.linkedTable(
                List.of(
                    "Recording",
                    "Length",
                    "Channels with values",
                    "Clean",
                    "Exponent",
                    "Amplitude",
                    "Outlying channels"),
                recordings,
                StudyReport::link)
            + Html.note(
                "An outlying channel's exponent is far from those of the recording's other channels."));
    return Html.page(title, Report.heading(title) + Html.sections(sections, "s"));
  }

  /** A label holds only what tells the cohorts apart, and the commonest method goes unsaid. */
  private List<Cohort> labelledCohorts() {
    String usual =
        methods.entrySet().stream().max(Map.Entry.comparingByValue()).orElseThrow().getKey();
    boolean conditions = cohorts.keySet().stream().map(key -> key.get(1)).distinct().count() > 1;
    cohorts.forEach(
        (key, cohort) ->
            cohort.label =
                Stream.of(
                        key.get(0),
                        conditions || key.get(0).isEmpty() ? key.get(1) : "",
                        unusual(key.get(2), usual))
                    .filter(part -> !part.isEmpty())
                    .collect(Collectors.joining(": ")));
    return List.copyOf(cohorts.values());
  }

  private static String unusual(String method, String usual) {
    List<String> usualParts = List.of(usual.split(", ", -1));
    return Stream.of(method.split(", ", -1))
        .filter(part -> !usualParts.contains(part))
        .collect(Collectors.joining(", "));
  }

  private String summary() {
    List<List<String>> facts = new ArrayList<>();
    facts.add(
        List.of(
            "Recordings",
            recordings.size()
                + (subjects.contains("")
                    ? ""
                    : ", of " + subjects.size() + (subjects.size() == 1 ? " subject" : " subjects"))
                + (failures.isEmpty()
                    ? ""
                    : "; " + failures.size() + " more could not be analysed")));
    facts.add(
        List.of(
            "Signal",
            Figures.duration(totalS)
                + ", of which "
                + Figures.percent(cleanS / totalS)
                + " is clean"));
    methods.forEach(
        (method, count) ->
            facts.add(
                List.of(
                    "Analysis",
                    method + (methods.size() == 1 ? "" : ", for " + count + " of them"))));
    StringBuilder html = new StringBuilder(Html.facts(facts));
    cautions.forEach(text -> html.append(Html.caution(text)));
    if (cohortsLeftOut) {
      html.append(
          Html.caution(
              "Only the first " + MAX_COHORTS + " groups are shown. summary.csv has them all."));
    }
    if (!failures.isEmpty()) {
      html.append(Html.element("h3", "Not analysed"))
          .append(Html.table(List.of("File", "Cause"), failures));
    }
    if (!warnings.isEmpty()) {
      String notes = warnings.stream().map(Html::note).collect(Collectors.joining());
      String heading = "The recordings' warnings";
      html.append(
          warnings.size() > MOST_UNFOLDED
              ? Html.folded(heading, notes)
              : Html.element("h3", heading) + notes);
    }
    return html.toString();
  }

  private static String outliers(List<List<String>> rows) {
    return Html.note(
            "An outlier lies more than %s robust standard deviations from the median of a group of %d or more. Look at its report before you leave it out: nothing is removed from summary.csv."
                .formatted(Html.figures(Fence.DEVIATIONS, 2), Fence.MIN_VALUES))
        + (rows.isEmpty()
            ? Html.element("p", "None was found.")
            : Html.linkedTable(
                List.of("Recording", "Group", "Measure", "Value", "The group's median"),
                rows,
                StudyReport::link));
  }

  private static String link(String name) {
    return "./"
        + URLEncoder.encode(name, StandardCharsets.UTF_8).replace("+", "%20")
        + "/report.html";
  }
}
