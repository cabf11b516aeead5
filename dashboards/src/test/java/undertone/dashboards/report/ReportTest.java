package undertone.dashboards.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import undertone.dashboards.Made;
import undertone.spectra.results.LongRangeMeasure;
import undertone.spectra.results.Marker;
import undertone.spectra.results.Quality;
import undertone.spectra.results.TaskMap;
import undertone.spectra.results.WindowEstimate;

class ReportTest {
  private static final String HOSTILE = "<script>\"&";

  @Test
  void itsNumbersAreThoseOfTheWindowsWithValues() throws IOException {
    Report report = new Report(Made.stream("s", "O1", "O2"));
    feed(report, 2, 0, 100, (c, e) -> Made.addRhythm(e, 10.4, 8, 55));
    feed(
        report,
        2,
        100,
        200,
        (c, e) -> {
          e.fit.exponent = 3;
          if (c == 1) {
            e.withhold(Quality.CLIPPED);
          }
        });
    assertThat(text(report))
        .contains("not a medical device", "75% of windows have values")
        .contains("|O1|100%|100%|2.50|0.50|0.10|1.00|–|–|", "|O2|50%|50%|2.00|0.00|")
        .contains("|clipped|25%|withheld|", "|alpha|2 of 2|O2|100%|10.4|8.0|55|")
        .doesNotContain("Synaptic", "Task");
  }

  @Test
  void everySectionKeepsUsersTextAsTextAndLoadsNothing() throws IOException {
    Report report = new Report(Made.stream(HOSTILE, HOSTILE, "B"));
    feed(
        report,
        2,
        0,
        30,
        (c, e) -> {
          Made.addRhythm(e, 10, 8, 55);
          e.fit.inhibitoryLog10 = e.fit.excitatoryLog10 = 4;
          e.quality = c == 0 ? Quality.MUSCLE : Quality.OK;
        });
    report.readouts(Made.readouts(30, 2, Quality.OK, 1));
    report.marker(Marker.event(3, 1, HOSTILE));
    report.warning(HOSTILE);
    report.gap(12, 2);
    report.longRange(List.of(new LongRangeMeasure(0, "exponent", "dfa", 0.71, 16, 128)));
    TaskMap.Effect effect =
        new TaskMap.Effect(
            2,
            1.5,
            2.5,
            0,
            -0.1,
            0.1,
            0.01,
            true,
            List.of(new TaskMap.RhythmChange("beta", 13, 30, -3, -4, -2)),
            List.of(0.0, 3.0),
            List.of(0.1, 0.1),
            20,
            20);
    report.task(
        new TaskMap(
            List.of(
                new TaskMap.Contrast(
                    HOSTILE, "rest", 5, 6, HOSTILE, List.of(0.0, 1.0), List.of(effect, effect)))));
    String html = html(report);
    assertThat(html)
        .contains("&lt;script&gt;&quot;&amp;")
        .doesNotContain("<script", "src=", "url(");
    assertThat(Pattern.compile("href=\"(?!#|data:)").matcher(html).find()).isFalse();
    assertThat(text(report))
        .contains(
            "|2.00 (1.50 to 2.50)|0.010|0.00 (-0.10 to 0.10)|-3.0*|",
            "|0.71 (16–128)|",
            "Gaps: 1, lasting 2 s",
            "no ratio is given")
        .doesNotContain("NaN", "Infinity");
  }

  @Test
  void windowsThatGapsRuledOutAreOwnedUpTo() throws IOException {
    Report report = new Report(Made.stream("s", "A"));
    feed(report, 1, 0, 20, (c, e) -> {});
    report.gap(23, 56);
    feed(report, 1, 80, 100, (c, e) -> {});
    assertThat(text(report)).contains("one gap, lasting 56 s", "are 40% of those");
  }

  @Test
  void aRecordingWithoutValuesSaysSo() throws IOException {
    Report report = new Report(Made.stream("s", "A"));
    assertThat(text(report)).contains("no window gave a value");
    feed(report, 1, 0, 5, (c, e) -> e.withhold(Quality.FLAT));
    assertThat(text(report))
        .contains("no window gave a value", "|flat|100%|")
        .doesNotContain("NaN");
  }

  @Test
  void itsSizeIsBoundedInLengthAndInChannels() throws IOException {
    int[] sizes = new int[2];
    for (int i = 0; i < 2; i++) {
      Report report = new Report(Made.stream("s", "A"));
      int seconds = i == 0 ? 3000 : 96_000;
      feed(report, 1, 0, seconds, (c, e) -> {});
      for (int t = 0; t < seconds; t++) {
        report.marker(Marker.event(t, 0, "m" + t));
        report.warning("w" + t);
        report.gap(t, 0.01);
      }
      assertThat(text(report)).contains("Markers: " + seconds);
      sizes[i] = html(report).length();
    }
    assertThat(sizes[1]).isLessThan(sizes[0] * 5 / 4);
    Report wide = new Report(Made.stream("s", Made.numbered(256)));
    feed(wide, 256, 0, 400, (c, e) -> {});
    assertThat(html(wide)).contains("64 of 256 channels are drawn").hasSizeLessThan(3_000_000);
  }

  @Test
  void aTrendKeepsItsMeansAndItsGapsAsItsBinsWiden() {
    BinnedTrend trend = new BinnedTrend(1, 4, 1);
    for (int t = 4; t < 4 + 3200; t++) {
      if (t < 804 || t >= 820) {
        trend.add(trend.binAt(t), 0, t, 0.2);
      }
    }
    assertThat(trend.binS()).isEqualTo(8);
    assertThat(trend.means(0)[0]).isEqualTo(7.5).isEqualTo(trend.timeS(0.5));
    assertThat(trend.means(0)[100]).isNaN();
    assertThat(trend.means(0)[102]).isEqualTo(823.5);
    // Eight windows of 4 s span 11 s.
    assertThat(trend.margins(0)[0]).isCloseTo(1.96 * 0.2 / Math.sqrt(11 / 4.0), within(1e-12));
  }

  @Test
  void aSelectionIsEvenOverTheWholeSequence() {
    EvenSample<Integer> thinned = new EvenSample<>(4);
    java.util.stream.IntStream.range(0, 100).forEach(i -> thinned.offer(() -> i));
    assertThat(thinned.kept()).containsExactly(0, 32, 64, 96);
  }

  private static void feed(
      Report report, int channels, int fromS, int toS, BiConsumer<Integer, WindowEstimate> change) {
    var frame =
        Made.windows(
            0,
            channels,
            (c, e) -> {
              e.hasSpectrum = true;
              java.util.Arrays.fill(e.spectrumUv2PerHz, 3);
              change.accept(c, e);
            });
    for (int t = fromS; t < toS; t++) {
      frame.timeS = 4 + t;
      report.windows(frame);
    }
  }

  private static String html(Report report) throws IOException {
    StringWriter out = new StringWriter();
    report.write(out);
    return out.toString();
  }

  /** With a bar in place of the tags. */
  private static String text(Report report) throws IOException {
    return html(report).replaceAll("<[^>]*>", "|").replaceAll("\\|+", "|");
  }
}
