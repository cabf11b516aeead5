package undertone.app.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import undertone.app.Known;
import undertone.app.Scripted;
import undertone.app.settings.Layers;
import undertone.dashboards.alarms.Alarm;
import undertone.spectra.results.Marker;
import undertone.spectra.results.StreamStatus;
import undertone.streams.SampleSource;
import undertone.streams.SignalInfo;
import undertone.streams.SourceEvent;
import undertone.streams.recorder.Recorder;
import undertone.streams.recorder.RecorderSettings;

/** Restarts into one folder, through the real pipeline, recorder and server. */
class BedTest {
  private static final String NAME = "bed 1";
  private static final double WEEK_S = 7 * 86_400;
  private static final Known KNOWN = new Known(2, 20);

  @TempDir Path night;

  /** One run of a monitor. */
  private final class Shift implements AutoCloseable {
    final Session session;
    final Bed bed;

    Shift(String more) {
      Layers layers =
          Layers.of(
              ConfigFactory.parseString(
                  """
                  server.port = 0, window = 4, segment = 1, band = 2-40, calibrate = 4, max-lag = 600
                  alarms.rules { exponent-change = off, amplitude-change = off }
                  alarms.rules.louder { value = amplitude, change = 0.5, baseline = 5, average = 2, for = 2 }
                  """
                      + more));
      PrintWriter unread = new PrintWriter(new StringWriter());
      session =
          new Session(
              layers.common(), new Outputs(false, null, night, false), new Console(unread, unread));
      bed = new Bed(session, layers, NAME, night);
    }

    Shift open() {
      bed.open();
      return this;
    }

    void play(List<SourceEvent> events) {
      try (SampleSource source =
          Recorder.tap(
              new Scripted(KNOWN.info(NAME), events),
              new RecorderSettings(night, 3600, 1 << 30, 1 << 26))) {
        bed.analyse(source, () -> {});
      }
    }

    JsonNode api(String route) throws IOException {
      URI address = URI.create(session.dashboard().url() + "api/" + route);
      try (InputStream in = address.toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
        return new ObjectMapper().readTree(in).elements().next();
      }
    }

    List<Alarm> louder() {
      return session.alarms().active().stream()
          .filter(alarm -> alarm.rule().equals("louder"))
          .toList();
    }

    @Override
    public void close() {
      bed.close();
      session.close();
    }
  }

  /** Twenty seconds from a time on. */
  private static List<SourceEvent> run(double atS, double gain) {
    List<SourceEvent> events = KNOWN.events(250);
    events.set(0, new SourceEvent.RunStart(atS));
    for (SourceEvent event : events) {
      if (event instanceof SourceEvent.Samples samples) {
        Stream.of(samples.uv()).forEach(uv -> Arrays.setAll(uv, i -> gain * uv[i]));
      }
    }
    events.add(new SourceEvent.Status(new StreamStatus(StreamStatus.State.ENDED, "")));
    return events;
  }

  /** Quiet, with a note and an exclusion; and louder from a time on. */
  private void recordNight(double louderFromS) {
    List<SourceEvent> events = new ArrayList<>(run(0, 1));
    events.add(new SourceEvent.Marked(new Marker(20, 0, "drug given", Marker.Kind.NOTE)));
    events.add(new SourceEvent.Marked(new Marker(20, 0, "exclude ch2", Marker.Kind.ACTION)));
    events.addAll(run(louderFromS, 4));
    try (Shift shift = new Shift("").open()) {
      shift.play(events);
      assertThat(shift.louder()).hasSize(1);
    }
  }

  private List<Path> savedFiles() throws IOException {
    try (Stream<Path> files = Files.walk(night.resolve("resume"))) {
      return files.filter(Files::isRegularFile).toList();
    }
  }

  /** With none of those files, it is a folder as the first release left it. */
  @ParameterizedTest
  @ValueSource(doubles = {-1, 0.02, 0.6, 1})
  void aFolderResumesWithWhatItHoldsHoweverItsSavedFilesAreCut(double share) throws IOException {
    recordNight(100);
    for (Path file : savedFiles()) {
      byte[] whole = Files.readAllBytes(file);
      Files.delete(file);
      if (share >= 0) {
        Files.write(file, Arrays.copyOf(whole, (int) (share * whole.length)));
      }
    }
    try (Shift shift = new Shift("").open()) {
      assertThat(shift.bed.resumed()).startsWith("Resumed");
      JsonNode trend = shift.api("trend?channel=ch1&span_s=600");
      assertThat(trend.get("end_s").asDouble()).isEqualTo(120);
      assertThat(trend.get("events").findValuesAsText("label")).containsOnlyOnce("drug given");
      assertThat(trend.at("/windows/amplitude_log10"))
          .anyMatch(value -> value.isNumber() && value.asDouble() < 1.5)
          .anyMatch(value -> value.asDouble() > 2);
      shift.play(run(0, 4));
      assertThat(shift.louder())
          .singleElement()
          .extracting(Alarm::channels)
          .isEqualTo(List.of("ch1"));
      JsonNode stream = shift.api("streams").get(0);
      assertThat(stream.get("time_s").asDouble()).isEqualTo(141);
      assertThat(stream.at("/channels/1/quality").asText()).isEqualTo("excluded");
      assertThat(stream.at("/channels/0/broadband_db").asDouble()).isGreaterThan(8);
    }
  }

  @Test
  void aWeekLaterTheFirstBaselineAndAnAcknowledgementStillHold() throws IOException {
    recordNight(WEEK_S);
    try (Shift shift = new Shift("").open()) {
      assertThat(shift.session.alarms().acknowledge(shift.louder().get(0).id())).isTrue();
      try (Shift rival = new Shift("")) {
        assertThatThrownBy(rival::open).hasMessageContaining("another monitor is recording bed 1");
      }
    }
    try (Shift shift = new Shift("").open()) {
      shift.play(run(0, 4));
      assertThat(shift.louder()).singleElement().matches(Alarm::acknowledged);
      assertThat(shift.api("streams").at("/0/time_s").asDouble()).isEqualTo(WEEK_S + 41);
      assertThat(shift.api("alarms/log").findValuesAsText("change"))
          .containsSubsequence("acknowledged", "raised");
    }
  }

  @Test
  void otherSettingsVoidTheBaselinesAndSaySo() {
    recordNight(100);
    try (Shift shift = new Shift("amplitude-at = 20").open()) {
      shift.play(run(0, 4));
      assertThat(shift.bed.resumed()).contains("Resumed", "settings have changed");
      assertThat(shift.louder()).isEmpty();
      assertThat(shift.session.alarms().listed())
          .anyMatch(alarm -> alarm.message().contains("can no longer be judged"));
    }
  }

  @Test
  void anotherDeviceGetsNoBaselineCalibrationOrExclusionOfTheLast() throws IOException {
    recordNight(100);
    Scripted script = new Scripted(KNOWN.info(NAME), run(0, 4));
    SampleSource other =
        new SampleSource() {
          @Override
          public SignalInfo info() {
            return KNOWN.info(NAME);
          }

          @Override
          public String sourceId() {
            return "headset 2";
          }

          @Override
          public SourceEvent next() {
            return script.next();
          }

          @Override
          public void close() {}
        };
    try (Shift shift = new Shift("").open()) {
      shift.bed.analyse(other, () -> {});
      assertThat(shift.bed.resumed()).contains("may be another person");
      assertThat(shift.louder()).isEmpty();
      assertThat(shift.api("streams").findValues("broadband_db"))
          .hasSize(2)
          .allMatch(db -> db.isNumber() && Math.abs(db.asDouble()) < 5);
    }
  }
}
