package undertone.dashboards.report;

import static undertone.dashboards.report.Figures.percent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import undertone.dashboards.plot.ColourScale;
import undertone.dashboards.plot.Html;
import undertone.dashboards.plot.Svg;
import undertone.spectra.results.Quality;
import undertone.spectra.results.StreamDescription;

/** What was analysed, how good it was, and what it came to. */
record OverviewSection(RecordingSummary findings, Figures figures) {
  /** A knee or floor in fewer of the windows than this is not the channel's own. */
  private static final double USUAL = 0.5;

  private static final int CHANNELS_NAMED = 6;

  String summary() {
    StreamDescription stream = findings.stream;
    String measured =
        Double.isNaN(findings.measuredRateHz)
            ? ""
            : " (measured: " + Html.figures(findings.measuredRateHz, 5) + " Hz)";
    String amplitude = "Amplitude at " + Html.figures(stream.amplitudeAtHz(), 4) + " Hz";
    List<List<String>> facts =
        List.of(
            List.of(
                "Signal",
                "%s, %s at %s Hz%s"
                    .formatted(
                        Figures.duration(findings.endS),
                        findings.single() ? "one channel" : findings.channels.size() + " channels",
                        Html.figures(stream.rateHz(), 6),
                        measured)),
            List.of(
                "Analysis",
                "%s to %s Hz, in windows of %s s every %s s"
                    .formatted(
                        Html.figures(stream.bandLowHz(), 4), Html.figures(stream.bandHighHz(), 4),
                        Html.figures(stream.windowS(), 4), Html.figures(stream.hopS(), 4))),
            List.of(
                "Quality",
                "%s of windows have values; %s are free of cautions"
                    .formatted(
                        percent(mean(findings.each(ChannelSummary::shareFitted))),
                        percent(share(Quality.OK)))),
            List.of("Exponent", range(findings.each(c -> c.exponent.value()), "")),
            List.of(
                amplitude, range(findings.each(c -> c.amplitudeLog10.value()), " log10 µV²/Hz")));
    StringBuilder html = new StringBuilder(Html.facts(facts)).append(gaps()).append(warnings());
    if (!findings.exponent.isEmpty() && !findings.single()) {
      html.append(figures.map("Mean exponent", findings.each(c -> c.exponent.value()), 0.5));
      html.append(
          figures.map(
              amplitude + " (log10 µV²/Hz)", findings.each(c -> c.amplitudeLog10.value()), 0.5));
    }
    html.append(
        Html.note(
            "The broadband is the smooth, falling part of the spectrum, with rhythms, mains and any noise floor taken"
                + " out. Its exponent is how steeply it falls (by default its mean slope across the band), and"
                + " follows the brain's state; its amplitude follows"
                + " local activity. Filters, muscle and the choice of band move both. "
                + figures.mapNote()));
    return html.append(Html.folded("Every channel's means", channelTable())).toString();
  }

  private static String range(double[] values, String unit) {
    Quantiles spread = new Quantiles(values);
    if (spread.count() == 1) {
      return Html.number(spread.median(), 2) + unit;
    }
    return spread.count() == 0
        ? "no window gave a value"
        : "%s%s in the median channel, from %s to %s"
            .formatted(
                Html.number(spread.median(), 2),
                unit,
                Html.number(spread.quantile(0), 2),
                Html.number(spread.quantile(1), 2));
  }

  /** Windows that gaps ruled out are in no share above, which could otherwise flatter. */
  private String gaps() {
    long count = findings.events.gaps.offered();
    double possible = 1 + (findings.endS - findings.stream.windowS()) / findings.stream.hopS();
    return count == 0
        ? ""
        : Html.caution(
            "The signal has %s, lasting %s in all. Windows go on through short gaps and not through long ones, so those above are %s of those that an unbroken signal would give."
                .formatted(
                    count == 1 ? "one gap" : count + " gaps",
                    Figures.duration(findings.events.gapsS),
                    percent(Math.min(1, findings.frames / Math.max(1, possible)))));
  }

  private String warnings() {
    StringBuilder html = new StringBuilder();
    findings.events.warningCounts.forEach(
        (text, count) ->
            html.append(Html.caution(count == 1 ? text : text + " (" + count + " times)")));
    if (findings.events.otherWarnings > 0) {
      html.append(Html.caution(findings.events.otherWarnings + " more warnings are not shown."));
    }
    return html.toString();
  }

  private String channelTable() {
    List<List<String>> rows = new ArrayList<>();
    for (ChannelSummary c : findings.channels) {
      String drawnAs = figures.shortLabels.get(rows.size());
      rows.add(
          List.of(
              Svg.shorten(c.label, 60)
                  + (c.label.contains(drawnAs) ? "" : " (drawn as " + drawnAs + ")"),
              percent(c.shareFitted()),
              percent(c.share(Quality.OK)),
              Html.number(c.exponent.value(), 2),
              Html.number(c.exponent.standardDeviation(), 2),
              Html.number(c.exponentSe.value(), 2),
              Html.number(c.amplitudeLog10.value(), 2),
              c.presence(c.kneeHz) >= USUAL ? Html.number(c.kneeHz.value(), 1) : Html.ABSENT,
              c.presence(c.floorLog10) >= USUAL
                  ? Html.number(c.floorLog10.value(), 2)
                  : Html.ABSENT));
    }
    return Html.table(
            List.of(
                "Channel",
                "With values",
                "No caution",
                "Exponent",
                "Its SD over time",
                "A window's SE",
                "Amplitude (log10 µV²/Hz)",
                "Knee (Hz)",
                "Floor (log10 µV²/Hz)"),
            rows)
        + Html.note(
            "Means are over the windows with values, those with a caution included. A knee or floor is given where at least half of them had one. By default no knee is fitted, and a floor only in a band that passes 60 Hz.");
  }

  String quality() {
    List<List<String>> rows = new ArrayList<>();
    for (Quality quality : Quality.values()) {
      if (share(quality) > 0) {
        rows.add(
            List.of(
                quality.word().replace('_', ' '),
                percent(share(quality)),
                quality == Quality.OK ? "given" : quality.hasValues() ? "with caution" : "withheld",
                quality.explanation(),
                quality == Quality.OK ? "" : mostAffected(quality)));
      }
    }
    if (rows.isEmpty()) {
      return "";
    }
    String table =
        Html.table(List.of("Quality", "Windows", "Values", "Meaning", "Most affected"), rows);
    return share(Quality.OK) == 1
        ? table
        : table
            + figures.heat(
                "Quality by channel",
                findings.trouble,
                findings.trouble.table(),
                ColourScale.warning(100))
            + Html.note(
                "Pale is good signal (0), orange a caution (50), brown a window without values (100), and grey a gap.");
  }

  private String mostAffected(Quality quality) {
    List<String> names =
        findings.channels.stream()
            .filter(c -> c.windows(quality) > 0)
            .sorted(Comparator.comparingLong(c -> -c.windows(quality)))
            .map(c -> Svg.shorten(c.label, 30) + "\u00a0" + percent(c.share(quality)))
            .toList();
    int more = names.size() - CHANNELS_NAMED;
    return more > 0
        ? String.join(", ", names.subList(0, CHANNELS_NAMED)) + " and " + more + " more"
        : String.join(", ", names);
  }

  private double share(Quality quality) {
    return mean(findings.each(c -> c.share(quality)));
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElse(Double.NaN);
  }

  String settings() {
    List<List<String>> rows = new ArrayList<>();
    new TreeMap<>(findings.stream.settings())
        .forEach((key, value) -> rows.add(List.of(key, value)));
    return rows.isEmpty() ? "" : Html.facts(rows);
  }
}
