package undertone.dashboards.report;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import undertone.dashboards.plot.Axis;
import undertone.dashboards.plot.Html;
import undertone.dashboards.plot.Pen;
import undertone.dashboards.plot.Plot;
import undertone.dashboards.plot.Svg;
import undertone.spectra.results.Quality;
import undertone.spectra.results.TaskMap;

/** Single channels: the spectrum with its parts drawn apart, and the trends with their errors. */
record ChannelSection(RecordingSummary findings, Figures figures) {
  /** Keeps the file small enough to send, however many channels there are. */
  static final int MOST_DRAWN = 64;

  private static final int UNFOLDED = 2;
  private static final int TREND_HEIGHT = 190;

  String html() {
    List<Integer> fitted =
        IntStream.range(0, findings.channels.size())
            .filter(c -> findings.channels.get(c).shareFitted() > 0)
            .boxed()
            .toList();
    if (fitted.isEmpty()) {
      return "";
    }
    List<Integer> drawn = choose(fitted);
    StringBuilder html = new StringBuilder();
    html.append(
        Html.note(
            "Each spectrum, and each part of its fit, is the mean over windows spread evenly through the recording. Detrending"
                + " subtracts any floor and divides by the broadband, which leaves the rhythms. Mains is drawn but not"
                + " fitted. The bands around the trends are 95% intervals from the fit. "
                + (findings.contrasts.isEmpty()
                    ? "The channel with the tallest rhythm comes first."
                    : "The channels with the strongest task effect and rhythm come first.")));
    if (drawn.size() < fitted.size()) {
      html.append(
          Html.note(
              drawn.size()
                  + " of "
                  + fitted.size()
                  + " channels are drawn: the strongest, then an even selection. Choose others with --channels."));
    }
    for (int i = 0; i < drawn.size(); i++) {
      ChannelSummary channel = findings.channels.get(drawn.get(i));
      String heading =
          "%s: exponent %s, amplitude %s, %s of windows free of cautions"
              .formatted(
                  Svg.shorten(channel.label, 60), Html.number(channel.exponent.value(), 2),
                  Html.number(channel.amplitudeLog10.value(), 2),
                      Figures.percent(channel.share(Quality.OK)));
      String pictures = spectra(channel) + (findings.single() ? "" : trends(drawn.get(i)));
      html.append(
          i < UNFOLDED ? Html.element("h3", heading) + pictures : Html.folded(heading, pictures));
    }
    return html.toString();
  }

  /** Those that a reader looks for first, and then an even selection in the stream's order. */
  private List<Integer> choose(List<Integer> fitted) {
    Set<Integer> chosen = new LinkedHashSet<>();
    for (TaskMap.Contrast contrast : findings.contrasts) {
      TaskSection.strongest(contrast).stream()
          .filter(fitted::contains)
          .limit(2)
          .forEach(chosen::add);
    }
    chosen.add(Collections.max(fitted, Comparator.comparingDouble(this::tallestRhythmDb)));
    List<Integer> rest = fitted.stream().filter(c -> !chosen.contains(c)).toList();
    int count = Math.min(MOST_DRAWN - chosen.size(), rest.size());
    IntStream.range(0, count).forEach(i -> chosen.add(rest.get(i * rest.size() / count)));
    return chosen.stream().limit(MOST_DRAWN).toList();
  }

  private double tallestRhythmDb(int channel) {
    ChannelSummary summary = findings.channels.get(channel);
    return IntStream.range(0, summary.rhythms.size())
        .mapToDouble(summary::overallHeightDb)
        .max()
        .orElse(0);
  }

  private String spectra(ChannelSummary channel) {
    List<ChannelSummary.Sample> samples = channel.spectra.kept();
    if (samples.isEmpty()) {
      return "";
    }
    double[] hz = findings.points.hz;
    double[] measured = new double[hz.length];
    double[] broadband = new double[hz.length];
    double[] total = new double[hz.length];
    double floor = 0;
    for (ChannelSummary.Sample sample : samples) {
      floor += sample.fit.floor() / samples.size();
      for (int i = 0; i < hz.length; i++) {
        measured[i] += sample.uv2PerHz[i] / samples.size();
        broadband[i] += sample.fit.broadbandAt(hz[i]) / samples.size();
        total[i] += sample.fit.totalAt(hz[i]) / samples.size();
      }
    }
    Axis frequency = Axis.log("Frequency (Hz)");
    Plot spectrum =
        new Plot(
                "Spectrum, over " + samples.size() + " windows",
                frequency,
                powerAxis(measured, total))
            .size(Figures.HALF, 300)
            .line("measured", hz, measured, Pen.MEASURED)
            .line("whole fit", hz, total, Pen.solid(1))
            .line("broadband", hz, broadband, Pen.dashed(0));
    if (floor > 0) {
      spectrum.line(
          "floor",
          new double[] {hz[0], hz[hz.length - 1]},
          new double[] {floor, floor},
          Pen.dashed(2));
    }
    double[] rhythms = detrendedDb(total, broadband, floor);
    Axis height =
        Axis.linear("dB over the broadband")
            .between(-4, Math.max(6, new Quantiles(rhythms).quantile(1) + 3));
    Plot detrended =
        new Plot("Detrended", frequency, height)
            .size(Figures.HALF, 300)
            .level(0)
            .line("measured", hz, detrendedDb(measured, broadband, floor), Pen.MEASURED)
            .line("rhythms", hz, rhythms, Pen.solid(1));
    return spectrum.svg() + detrended.svg();
  }

  /** Set by the fit, so that mains and notches do not squash the rest. */
  private static Axis powerAxis(double[] measured, double[] total) {
    Quantiles fit = new Quantiles(total);
    double top =
        Math.min(
            10 * fit.quantile(1), Math.max(fit.quantile(1), new Quantiles(measured).quantile(1)));
    return Axis.log("Power (µV²/Hz)").between(fit.quantile(0) / 5, 1.5 * top);
  }

  private static double[] detrendedDb(double[] uv2PerHz, double[] broadband, double floor) {
    return Figures.array(
        uv2PerHz.length, i -> 10 * Math.log10((uv2PerHz[i] - floor) / broadband[i]));
  }

  private String trends(int channel) {
    String html =
        trend("Exponent", "exponent", findings.exponent, channel, 0)
            + trend("Amplitude", "log10 µV²/Hz", findings.amplitude, channel, 1);
    if (findings.inhibitory.isEmpty()) {
      return html;
    }
    Plot amplitudes = figures.overTime("Synaptic amplitudes", "log10", Figures.HALF, TREND_HEIGHT);
    figures.channel(amplitudes, findings.inhibitory, channel, "inhibitory", Pen.thin(0));
    figures.channel(amplitudes, findings.excitatory, channel, "excitatory", Pen.thin(1));
    return html
        + amplitudes.svg()
        + (findings.channels.get(channel).eiRatioLog10.count() == 0
            ? Html.note(
                "This band cannot tell excitation from inhibition here, so no ratio is given.")
            : trend("Excitatory over inhibitory", "log10 ratio", findings.eiRatio, channel, 2));
  }

  private String trend(String title, String unit, BinnedTrend trend, int channel, int colour) {
    Plot plot = figures.overTime(title, unit, Figures.HALF, TREND_HEIGHT);
    return figures.channel(plot, trend, channel, "", Pen.thin(colour)).svg();
  }
}
