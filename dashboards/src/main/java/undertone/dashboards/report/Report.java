package undertone.dashboards.report;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import undertone.dashboards.picture.PlacedPicture;
import undertone.dashboards.plot.Html;
import undertone.dashboards.plot.PictureMap;
import undertone.spectra.results.BedsideEstimate;
import undertone.spectra.results.Frame;
import undertone.spectra.results.LongRangeMeasure;
import undertone.spectra.results.Marker;
import undertone.spectra.results.ReadoutEstimate;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.TaskMap;
import undertone.spectra.results.WindowEstimate;
import undertone.spectra.summary.ConditionFit;

/** Gathers one stream's results, in bounded memory, for a page that needs no other file. */
public final class Report implements ResultListener {
  private RecordingSummary findings;
  private @Nullable PlacedPicture picture;

  public Report(StreamDescription stream) {
    findings = new RecordingSummary(stream);
  }

  /** Lays the task's maps on a picture, if there is one with any channel on it. */
  public void picture(@Nullable PlacedPicture placed) {
    picture = placed != null && placed.placed() > 0 ? placed : null;
  }

  @Override
  public void samples(double startS, double[][] uv, int count) {
    findings.endS = Math.max(findings.endS, startS + count / findings.stream.rateHz());
  }

  @Override
  public void windows(Frame<WindowEstimate> frame) {
    findings.windows(frame);
  }

  @Override
  public void readouts(Frame<ReadoutEstimate> frame) {
    findings.readouts(frame);
  }

  @Override
  public void bedside(Frame<BedsideEstimate> frame) {
    findings.bedside.add(frame);
  }

  @Override
  public void marker(Marker marker) {
    findings.events.marker(marker);
  }

  @Override
  public void gap(double timeS, double durationS) {
    findings.events.gap(timeS, durationS);
  }

  @Override
  public void jumped(double timeS) {
    findings = new RecordingSummary(findings.stream);
  }

  @Override
  public void measuredRate(double rateHz) {
    findings.measuredRateHz = rateHz;
  }

  @Override
  public void task(TaskMap map) {
    findings.contrasts = map.contrasts();
  }

  @Override
  public void longRange(List<LongRangeMeasure> measures) {
    findings.longRange = List.copyOf(measures);
  }

  @Override
  public void warning(String text) {
    findings.events.warning(text);
  }

  /** The fits of the whole recording and of its conditions. */
  public void conditions(List<ConditionFit> fits) {
    findings.conditionFits = fits;
  }

  /** Writes the page, once the results have stopped coming. The writer must encode UTF-8. */
  public void write(Writer out) throws IOException {
    write(findings.stream.name(), List.of(this), out);
  }

  /** One page for all the signals of a recording. */
  public static void write(String title, List<Report> reports, Writer out) throws IOException {
    StringBuilder body = new StringBuilder(heading(title));
    for (int i = 0; i < reports.size(); i++) {
      RecordingSummary findings = reports.get(i).findings;
      if (reports.size() > 1) {
        body.append("<hr>").append(Html.element("h1", findings.stream.name()));
      }
      body.append(Html.sections(sections(findings, reports.get(i).picture), "s" + i + "-"));
    }
    out.write(Html.page(title, body));
  }

  private static Map<String, String> sections(
      RecordingSummary findings, @Nullable PlacedPicture picture) {
    Figures figures = new Figures(findings);
    OverviewSection overview = new OverviewSection(findings, figures);
    TrendSection trends = new TrendSection(findings, figures);
    Map<String, String> sections = new LinkedHashMap<>();
    sections.put("Summary", overview.summary());
    sections.put("Conditions", new ConditionsSection(findings, figures).html());
    sections.put("Quality", overview.quality());
    sections.put(
        "Task",
        new TaskSection(
                findings,
                figures,
                picture == null ? null : new PictureMap(picture, findings.labels()))
            .html());
    sections.put("Trends", trends.broadband());
    sections.put("Bedside measures", new BedsideSection(findings, figures).html());
    sections.put("Synaptic trend", trends.synaptic());
    sections.put("Rhythms", new RhythmSection(findings, figures).html());
    sections.put("Long-range measures", new LongRangeSection(findings).html());
    sections.put("Spectra and channels", new ChannelSection(findings, figures).html());
    sections.put("Settings", overview.settings());
    sections.values().removeIf(String::isEmpty);
    return sections;
  }

  /** The top of every report. */
  public static String heading(String title) {
    String version = Report.class.getPackage().getImplementationVersion();
    return Html.element("h1", title)
        + Html.note(
            "Made by Undertone"
                + (version == null ? "" : " " + version)
                + ", which is research software, not a medical device. Do not base a diagnosis or a treatment on it.");
  }
}
