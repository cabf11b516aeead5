package undertone.dashboards.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import undertone.dashboards.plot.Axis;
import undertone.dashboards.plot.ColourScale;
import undertone.dashboards.plot.Html;
import undertone.dashboards.plot.Pen;
import undertone.dashboards.plot.Plot;
import undertone.dashboards.plot.Svg;
import undertone.spectra.detrending.MixedDetrending;
import undertone.spectra.summary.ConditionFit;

/** The rows of summary.csv as pictures: the conditions' mean spectra, side by side. */
final class ConditionsSection {
  /** As many as there are colours. */
  private static final int PER_PLOT = 7;

  private static final int MOST_MAPS = 8;
  private static final int MOST_CHANNEL_LINES = 256;
  private static final int HEIGHT = 320;

  private final RecordingSummary findings;
  private final Figures figures;
  private final List<ConditionDigest> digests;
  private final int channels;

  /** The whole recording is drawn only where there is nothing else: it is a blend of the rest. */
  private final List<Integer> drawn;

  ConditionsSection(RecordingSummary findings, Figures figures) {
    this.findings = findings;
    this.figures = figures;
    digests = ConditionDigest.of(findings.stream, findings.conditionFits);
    channels = findings.channels.size();
    List<Integer> fitted =
        IntStream.range(0, digests.size())
            .filter(c -> !digests.get(c).exponents().isEmpty())
            .boxed()
            .toList();
    drawn = fitted.size() > 2 ? fitted.subList(1, fitted.size()) : fitted;
  }

  String html() {
    if (digests.isEmpty()) {
      return "";
    }
    return Html.note(
            "The clean segments of each condition are averaged, and the mean spectrum is fitted once. The standard error"
                + " allows for drift within the condition. summary.csv has every channel."
                + (findings.single()
                    ? ""
                    : " The table and the first plots give the median over channels."))
        + table()
        + spectra(IntStream.range(0, channels).boxed().toList())
        + (findings.single() || drawn.size() < 2 ? "" : maps() + eachChannel());
  }

  private String table() {
    return Html.table(
        List.of(
            "Condition",
            "Length",
            "Clean",
            "Exponent",
            "Standard error",
            "Amplitude (log10 µV²/Hz)",
            "Alpha peak (Hz)"),
        digests.stream()
            .map(
                digest ->
                    List.of(
                        Svg.shorten(digest.condition(), 60),
                        Figures.duration(digest.totalS()),
                        Figures.percent(digest.cleanShare()),
                        Html.number(digest.exponent(), 2),
                        Html.number(digest.exponentSe(), 3),
                        Html.number(digest.amplitudeLog10(), 2),
                        Html.number(digest.alphaHz(), 1)))
            .toList());
  }

  /** The median over some channels: as measured, and with the broadband divided out. */
  private String spectra(List<Integer> over) {
    StringBuilder html = new StringBuilder();
    double[] hz = findings.points.hz;
    for (int first = 0; first < drawn.size(); first += PER_PLOT) {
      Axis frequency = Axis.log("Frequency (Hz)");
      Plot measured =
          new Plot(
              "Mean spectrum, and its broadband (dashed)", frequency, Axis.log("Power (µV²/Hz)"));
      Plot detrended =
          new Plot("Detrended", frequency, Axis.linear("dB over the broadband")).level(0);
      for (int i = first; i < Math.min(drawn.size(), first + PER_PLOT); i++) {
        int condition = drawn.get(i);
        List<Curves> curves =
            over.stream()
                .map(channel -> fit(condition, channel))
                .filter(fit -> fit.quality().hasValues())
                .map(fit -> Curves.of(fit, findings.points))
                .toList();
        String name = digests.get(condition).condition();
        measured.line(name, hz, median(curves, Curves::measured), Pen.solid(i));
        measured.line("", hz, median(curves, Curves::broadband), Pen.dashed(i));
        detrended.line(name, hz, median(curves, Curves::detrendedDb), Pen.solid(i));
      }
      html.append(measured.size(Figures.HALF, HEIGHT).svg());
      html.append(detrended.size(Figures.HALF, HEIGHT).svg());
    }
    return html.toString();
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Curves(double[] measured, double[] broadband, double[] detrendedDb) {
    static Curves of(ConditionFit of, PlotFrequencies points) {
      float[] power = points.average(of.uv2PerHz());
      return new Curves(
          Figures.array(power.length, i -> power[i]),
          Figures.array(power.length, i -> of.fit().broadbandAt(points.hz[i])),
          Figures.array(
              power.length,
              i -> 10 * Math.log10(MixedDetrending.of(of.fit(), points.hz[i], power[i]))));
    }
  }

  private double[] median(List<Curves> channels, Function<Curves, double[]> curve) {
    return Figures.array(
        findings.points.hz.length, i -> Quantiles.of(channels, c -> curve.apply(c)[i]).median());
  }

  private String maps() {
    List<Integer> mapped = drawn.stream().limit(MOST_MAPS).toList();
    double[] all = mapped.stream().map(this::exponents).flatMapToDouble(Arrays::stream).toArray();
    ColourScale colours = Figures.rising(new Quantiles(all), 0.5);
    StringBuilder html = new StringBuilder("<br>");
    for (int condition : mapped) {
      String title = "Exponent: " + Svg.shorten(digests.get(condition).condition(), 50);
      html.append(figures.map(title, exponents(condition), colours, channel -> false));
    }
    return html.toString();
  }

  private double[] exponents(int condition) {
    return Figures.array(channels, channel -> fit(condition, channel).fit().exponent);
  }

  private String eachChannel() {
    int count = Math.min(channels, MOST_CHANNEL_LINES / Math.max(4, drawn.size()));
    StringBuilder html = new StringBuilder();
    for (int i = 0; i < count; i++) {
      int channel = i * channels / count;
      html.append(Html.element("h3", findings.channels.get(channel).label));
      html.append(spectra(List.of(channel)));
    }
    return Html.folded(
        count == channels
            ? "Each channel's spectra"
            : "The spectra of " + count + " channels, evenly chosen",
        html);
  }

  private ConditionFit fit(int condition, int channel) {
    return findings.conditionFits.get(condition * channels + channel);
  }
}
