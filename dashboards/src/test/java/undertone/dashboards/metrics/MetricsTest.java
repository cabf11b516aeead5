package undertone.dashboards.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import undertone.dashboards.Made;
import undertone.dashboards.alarms.AlarmSettings;
import undertone.dashboards.alarms.Alarms;
import undertone.spectra.results.BedsideEstimate;
import undertone.spectra.results.BedsideMeasure;
import undertone.spectra.results.Frame;
import undertone.spectra.results.LongRangeMeasure;
import undertone.spectra.results.Quality;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.StreamStatus;
import undertone.spectra.results.TaskMap;
import undertone.spectra.results.WindowEstimate;

class MetricsTest {
  private static final StreamDescription STREAM = Made.stream("s", "A", "B");

  private final AtomicLong nanos = new AtomicLong();
  private final Alarms alarms = new Alarms(AlarmSettings.technicalOnly(0));
  private final Metrics metrics = new Metrics(alarms, nanos::get);
  private final ResultListener stream = metrics.add(STREAM);

  @BeforeEach
  void start() {
    stream.status(StreamStatus.UP);
  }

  @AfterEach
  void stop() {
    metrics.close();
    alarms.close();
  }

  @Test
  void anUnknownValueIsAnAbsentSeriesWithAReason() {
    stream.windows(Made.windows(4, 2, (c, e) -> {}));
    stream.windows(Made.windows(5, 2, (c, e) -> spoil(c == 1, e, Quality.FLAT)));
    assertThat(series("exponent")).containsExactly("{channel=\"A\",stream=\"s\"} 2.0");
    assertThat(series("knee_hz")).isEmpty();
    assertThat(series("quality"))
        .containsExactly(
            "{channel=\"A\",quality=\"ok\",stream=\"s\"} 1.0",
            "{channel=\"B\",quality=\"flat\",stream=\"s\"} 1.0");
  }

  @Test
  void bedsideMeasuresGoWhenTheyAreUnknownOrOverdue() {
    Frame<BedsideEstimate> frame = Frame.ofBedside(STREAM);
    frame.timeS = 40;
    frame.channels.get(0).set(BedsideMeasure.SUPPRESSION_RATIO, 0.25);
    stream.readouts(Made.readouts(40, 2, Quality.OK, 0));
    stream.bedside(frame);
    assertThat(series("suppression_ratio")).containsExactly("{channel=\"A\",stream=\"s\"} 0.25");
    assertThat(series("delta_uv2")).isEmpty();
    nanos.addAndGet(5_000_000_000L);
    stream.readouts(Made.readouts(45, 2, Quality.OK, 0));
    assertThat(series("broadband_db")).hasSize(2);
    assertThat(series("suppression_ratio")).isEmpty();
  }

  @Test
  void aBandSumsItsRhythmsPowerAndShowsItsTallest() {
    stream.windows(
        Made.windows(
            4,
            2,
            (c, e) -> {
              Made.addRhythm(e, 15, 3, 10);
              Made.addRhythm(e, 25, 6, 4);
            }));
    assertThat(series("rhythm_power_uv2"))
        .hasSize(2)
        .allMatch(s -> s.contains("beta") && s.endsWith(" 14.0"));
    assertThat(values("rhythm_centre_hz")).containsExactly(25.0, 25.0);
    assertThat(values("rhythm_height_db")).containsExactly(6.0, 6.0);
  }

  @ParameterizedTest
  @EnumSource(value = StreamStatus.State.class, names = "UP", mode = EnumSource.Mode.EXCLUDE)
  void valuesGoWithTheStreamAndDoNotComeBackWithIt(StreamStatus.State state) {
    publishEverything(stream);
    stream.status(new StreamStatus(state, ""));
    assertThat(values("stream_up")).containsExactly(0.0);
    assertThat(metrics.scrape()).doesNotContain("channel=");
    stream.windows(Made.windows(5, 2, (c, e) -> {}));
    stream.status(StreamStatus.UP);
    assertThat(values("stream_up")).containsExactly(1.0);
    assertThat(series("exponent")).isEmpty();
    assertThat(series("broadband_db")).isEmpty();
  }

  @Test
  void valuesGoWhenResultsStopThoughSamplesStillCome() {
    publishEverything(stream);
    nanos.addAndGet(4_500_000_000L);
    stream.samples(0, new double[2][5], 5);
    assertThat(values("stream_up")).containsExactly(1.0);
    assertThat(metrics.scrape()).doesNotContain("channel=");
    nanos.addAndGet(4_500_000_000L);
    assertThat(values("stream_up")).containsExactly(0.0);
  }

  @Test
  void aSlowReplayKeepsItsLatestWindow() {
    stream.windows(Made.windows(4, 2, (c, e) -> {}));
    nanos.addAndGet(9_000_000_000L);
    stream.readouts(Made.readouts(4.9, 2, Quality.OK, 0));
    assertThat(series("exponent")).hasSize(2);
  }

  @Test
  void countsChannelWindowsSamplesGapsAndLatency() {
    nanos.set(30_000_000);
    stream.samples(0, new double[2][25], 25);
    stream.windows(Made.windows(4, 2, (c, e) -> spoil(c == 0, e, Quality.CLIPPED)));
    stream.windows(Made.windows(5, 2, (c, e) -> spoil(c == 0, e, Quality.SKIPPED)));
    stream.windows(Made.windows(6, 2, (c, e) -> e.withhold(Quality.SKIPPED)));
    stream.gap(6, 2.5);
    assertThat(values("samples_total")).containsExactly(25.0);
    assertThat(values("windows_total")).containsExactly(3.0);
    assertThat(values("windows_skipped_total")).containsExactly(3.0);
    assertThat(values("gap_seconds_total")).containsExactly(2.5);
    assertThat(series("latency_seconds_bucket"))
        .contains(
            "{stream=\"s\",le=\"0.02\"} 0",
            "{stream=\"s\",le=\"0.05\"} 2",
            "{stream=\"s\",le=\"0.1\"} 2");
  }

  @Test
  void aDepartedStreamLeavesNothingAndDoesNotTakeItsSuccessorWithIt() {
    publishEverything(stream);
    ResultListener successor = metrics.add(Made.stream("s", "C", "D"));
    stream.close();
    assertThat(values("windows_total")).containsExactly(0.0);
    publishEverything(successor);
    assertThat(series("exponent")).hasSize(2).noneMatch(s -> s.contains("\"A\""));
    successor.close();
    assertThat(metrics.scrape()).doesNotContain("stream=").contains("jvm_memory_used_bytes");
  }

  @Test
  void everyFamilyIsExportedDocumentedAndPassesPromtoolWithHostileLabels() throws Exception {
    StreamDescription hostile =
        Made.stream("a\"} 1\nb\\", "<script>", "=1+1\r\nundertone_forged 1 µ");
    publishEverything(metrics.add(hostile));
    alarms.add(hostile).recorderFault("full");
    String text = metrics.scrape();
    String manual =
        Files.readString(Path.of(System.getProperty("undertone.root"), "docs", "metrics.md"));
    for (GaugeFamily family : GaugeFamily.values()) {
      assertThat(text).contains("# HELP " + family.metricName + " ");
      assertThat(manual).contains("`" + family.metricName.substring("undertone_".length()) + "`");
    }
    assertThat(text).doesNotContain("\nundertone_forged").contains("stream=\"a\\\"} 1\\nb\\\\\"");
    assertThat(series("alarm_active"))
        .anyMatch(s -> s.contains("recorder-fault") && s.endsWith(" 1.0"));
    assertThat(Promtool.run(text, "check", "metrics")).isEmpty();
  }

  @Test
  void aScrapeNeverMixesTwoWindows() {
    LatestValues latest = new LatestValues(10_000);
    AtomicBoolean done = new AtomicBoolean();
    CompletableFuture<Void> writer =
        CompletableFuture.runAsync(
            () -> {
              for (int i = 0; !done.get(); i++) {
                int value = i;
                latest.rewrite(values -> Arrays.fill(values, value));
                java.util.concurrent.locks.LockSupport.parkNanos(20_000);
              }
            });
    try {
      for (int i = 0; i < 2000; i++) {
        double[] copy = latest.copy();
        assertThat(Double.compare(copy[0], copy[copy.length - 1])).isZero();
      }
    } finally {
      done.set(true);
      writer.join();
    }
  }

  private static void publishEverything(ResultListener to) {
    to.status(StreamStatus.UP);
    Frame<BedsideEstimate> bedside = Frame.ofBedside(STREAM);
    BedsideMeasure.ALL.forEach(measure -> bedside.channels.get(0).set(measure, 1));
    to.bedside(bedside);
    Frame<WindowEstimate> frame =
        Made.windows(
            4,
            2,
            (c, e) -> {
              e.fit.kneeHz = e.fit.floorLog10 = e.fit.inhibitoryLog10 = e.fit.excitatoryLog10 = 3;
              e.fit.inhibitorySe = e.fit.excitatorySe = e.fit.eiRatioLog10 = e.fit.eiRatioSe = 0.2;
              Made.addRhythm(e, 10, 8, 50);
            });
    to.windows(frame);
    to.readouts(Made.readouts(4, 2, Quality.OK, 1.5));
    to.measuredRate(250.01);
    to.longRange(List.of(new LongRangeMeasure(1, "exponent", "dfa", 0.5, 16, 128)));
    TaskMap.Effect effect =
        new TaskMap.Effect(
            2, 1.5, 2.5, 0, -0.1, 0.1, 0.01, true, List.of(), List.of(), List.of(), 20, 20);
    to.task(
        new TaskMap(
            List.of(
                new TaskMap.Contrast(
                    "move", "rest", 5, 5, "", List.of(), List.of(effect, effect)))));
  }

  private static void spoil(boolean whether, WindowEstimate estimate, Quality reason) {
    if (whether) {
      estimate.withhold(reason);
    }
  }

  private List<String> series(String name) {
    return Pattern.compile(
            "^undertone_" + name + "(\\{.*)$", Pattern.MULTILINE | Pattern.UNIX_LINES)
        .matcher(metrics.scrape())
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  private List<Double> values(String name) {
    return series(name).stream().map(s -> Double.valueOf(s.substring(s.lastIndexOf(' ')))).toList();
  }
}
