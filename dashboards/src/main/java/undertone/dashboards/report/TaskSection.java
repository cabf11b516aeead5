package undertone.dashboards.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import undertone.dashboards.plot.Axis;
import undertone.dashboards.plot.ColourScale;
import undertone.dashboards.plot.Html;
import undertone.dashboards.plot.Pen;
import undertone.dashboards.plot.PictureMap;
import undertone.dashboards.plot.Plot;
import undertone.dashboards.plot.Svg;
import undertone.spectra.results.TaskMap.Contrast;
import undertone.spectra.results.TaskMap.Effect;
import undertone.spectra.results.TaskMap.RhythmChange;

/** Where the broadband, and the rhythms, changed with the task. */
record TaskSection(RecordingSummary findings, Figures figures, @Nullable PictureMap picture) {
  /** A report is one look, at the end, so it marks by the q-value. */
  private static final double FALSE_DISCOVERY_RATE = 0.05;

  private static final int AVERAGES_DRAWN = 4;
  private static final int ROWS_UNFOLDED = 8;
  private static final int MOST_ROWS = 64;
  private static final int MOST_CONTRASTS = 24;

  String html() {
    StringBuilder html = new StringBuilder();
    for (Contrast contrast : findings.contrasts.stream().limit(MOST_CONTRASTS).toList()) {
      html.append(
          Html.element(
              "h3",
              "%s (%s trials) against %s (%s)"
                  .formatted(contrast.a(), contrast.trialsA(), contrast.b(), contrast.trialsB())));
      html.append(contrast.note().isEmpty() ? "" : Html.caution(contrast.note()));
      if (!ranked(contrast).isEmpty()) {
        html.append(map(contrast)).append(averages(contrast)).append(table(contrast));
      }
    }
    if (findings.contrasts.size() > MOST_CONTRASTS) {
      html.append(
          Html.note(
              "The first " + MOST_CONTRASTS + " contrasts are shown; the tables hold them all."));
    }
    return html.isEmpty()
        ? ""
        : Html.note(
                "Red is more broadband power in the first condition, and blue is less. A black outline marks a change with q below "
                    + FALSE_DISCOVERY_RATE
                    + ", which allows for the number of channels. A star marks a rhythm's change"
                    + " whose own 95% interval leaves out zero. "
                    + (picture == null
                        ? figures.mapNote()
                        : "Only channels with a position are on the picture."))
            + html;
  }

  /** The marked channels with the largest changes. */
  static List<Integer> strongest(Contrast contrast) {
    return ranked(contrast).stream()
        .filter(c -> marked(contrast.channels().get(c)))
        .limit(AVERAGES_DRAWN)
        .toList();
  }

  /** The channels that have a ratio: the marked ones first, each kind by the size of its change. */
  private static List<Integer> ranked(Contrast contrast) {
    List<Effect> effects = contrast.channels();
    return IntStream.range(0, effects.size())
        .filter(c -> Double.isFinite(changeDb(effects.get(c))))
        .boxed()
        .sorted(
            Comparator.comparing((Integer c) -> !marked(effects.get(c)))
                .thenComparingDouble(c -> -Math.abs(changeDb(effects.get(c)))))
        .toList();
  }

  private static boolean marked(Effect effect) {
    return effect.qValue() < FALSE_DISCOVERY_RATE;
  }

  private static double changeDb(Effect effect) {
    return 10 * Math.log10(effect.broadbandRatio());
  }

  private String map(Contrast contrast) {
    double[] changes = contrast.channels().stream().mapToDouble(TaskSection::changeDb).toArray();
    Quantiles spread = new Quantiles(changes);
    double largest = Math.max(3, Math.ceil(Math.max(spread.quantile(1), -spread.quantile(0))));
    String title = "Change in broadband (dB)";
    ColourScale colours = ColourScale.signed(largest);
    IntPredicate ringed = c -> marked(contrast.channels().get(c));
    return picture == null
        ? figures.map(title, changes, colours, ringed)
        : picture.svg(title, Figures.HALF, changes, colours, ringed);
  }

  private String averages(Contrast contrast) {
    double[] lags = contrast.averageTimesS().stream().mapToDouble(lag -> lag).toArray();
    List<Integer> strongest = strongest(contrast);
    Plot plot =
        new Plot(
                "Average over trials, with 95% intervals",
                Axis.linear("Time from the marker (s)"), Axis.linear("Broadband (dB)"))
            .size(Figures.HALF, 360)
            .level(0);
    int drawn = 0;
    for (int channel : strongest) {
      Effect effect = contrast.channels().get(channel);
      if (lags.length > 0 && effect.averageDb().size() == lags.length) {
        double[] mean = Figures.array(lags.length, effect.averageDb()::get);
        double[] low =
            Figures.array(lags.length, i -> mean[i] - 1.96 * effect.averageSeDb().get(i));
        Pen pen = Pen.solid(drawn++);
        plot.band(lags, low, Figures.array(lags.length, i -> 2 * mean[i] - low[i]), pen);
        plot.line(figures.shortLabels.get(channel), lags, mean, pen);
      }
    }
    return drawn == 0 ? "" : plot.svg();
  }

  private String table(Contrast contrast) {
    List<Integer> ranked = ranked(contrast);
    List<String> bands =
        ranked.stream()
            .flatMap(c -> contrast.channels().get(c).rhythms().stream())
            .map(RhythmChange::name)
            .distinct()
            .toList();
    List<String> headings =
        new ArrayList<>(
            List.of("Channel", "Power ratio (95% interval)", "q", "Exponent shift (95% interval)"));
    bands.forEach(band -> headings.add(band.replace('_', ' ') + " (dB)"));
    List<List<String>> rows =
        ranked.stream()
            .limit(MOST_ROWS)
            .map(c -> row(c, contrast.channels().get(c), bands))
            .toList();
    long marked = contrast.channels().stream().filter(TaskSection::marked).count();
    int shown = Math.min(rows.size(), ROWS_UNFOLDED);
    boolean tested =
        contrast.channels().stream().anyMatch(effect -> !Double.isNaN(effect.qValue()));
    String found =
        tested
            ? marked + " of " + ranked.size() + " channels are marked."
            : "No channel was tested.";
    return Html.element("p", found + " The largest changes:")
        + Html.table(headings, rows.subList(0, shown))
        + (shown == rows.size()
            ? ""
            : Html.folded(
                "The next " + (rows.size() - shown),
                Html.table(headings, rows.subList(shown, rows.size()))));
  }

  private static String withInterval(double value, double low, double high) {
    return "%s (%s to %s)"
        .formatted(Html.number(value, 2), Html.number(low, 2), Html.number(high, 2));
  }

  private List<String> row(int channel, Effect effect, List<String> bands) {
    List<String> row = new ArrayList<>();
    row.add(Svg.shorten(findings.channels.get(channel).label, 60));
    row.add(withInterval(effect.broadbandRatio(), effect.ratioLow(), effect.ratioHigh()));
    row.add(effect.qValue() < 0.001 ? "<0.001" : Html.number(effect.qValue(), 3));
    row.add(withInterval(effect.exponentShift(), effect.shiftLow(), effect.shiftHigh()));
    for (String band : bands) {
      row.add(
          effect.rhythms().stream()
              .filter(change -> change.name().equals(band))
              .map(
                  change ->
                      Html.number(change.changeDb(), 1)
                          + (change.lowDb() > 0 || change.highDb() < 0 ? "*" : ""))
              .findFirst()
              .orElse(Html.ABSENT));
    }
    return row;
  }
}
