package undertone.streams.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undertone.spectra.results.Marker;
import undertone.streams.storage.ReadOptions;

/** Events that come from another file than the recording. */
class EventsTest {
  private static final String STAGES = "+0||#+0~30|Sleep stage W|#+30~60|Sleep stage 2|";

  @TempDir Path folder;

  /** A pause of 33 s after the first second. */
  private Read paused(String ownMarkers, String events) {
    VisionSet set = new VisionSet();
    set.markers =
        "Mk1=New Segment,,1,1,0,20260101100000000000\nMk2=New Segment,,251,1,0,20260101100034000000\n"
            + ownMarkers;
    EdfFile.write(folder.resolve("set_events.tsv"), events.replace(' ', '\t').replace(';', '\n'));
    return Read.of(set.write(folder));
  }

  @ParameterizedTest
  @CsvSource({
    "0.5 1 a 125;2 0 b 500, 34",
    "0.5 34 a 125;35 0 b 500, 34",
    "0.5 0.1 a 125;2 0 b n/a, 0.1"
  })
  void theSampleColumnPlacesEventsAfterAPause(String rows, double durationS) {
    Read read = paused("", "onset duration trial_type sample;" + rows);
    assertThat(read.markers())
        .containsExactly(Marker.event(0.5, durationS, "a"), Marker.event(35, 0, "b"));
    assertThat(read.warnings()).noneMatch(text -> text.contains("pauses"));
  }

  @ParameterizedTest
  @CsvSource({
    "'', trial_type;2 0 b, 2, too early",
    "'', trial_type sample;2 0 b 9, 2, does not fit",
    "'', trial_type sample;35 0 b 8750, 35, does not fit",
    "'Mk3=Stimulus,b,501,1,0', trial_type;2 0 b, 35, pauses are added"
  })
  void withoutItThereIsAWarning(String own, String rows, double timeS, String warning) {
    Read read = paused(own, "onset duration " + rows);
    assertThat(read.markers()).containsExactly(Marker.event(timeS, 0, "b"));
    assertThat(read.warnings()).anyMatch(text -> text.contains(warning));
  }

  private Read night(byte[] hypnogram) {
    Path night = new EdfFile(120).signal("Cz", "uV", 10, i -> i).write(folder.resolve("night.edf"));
    return Read.of(
        night,
        new ReadOptions(null, Double.NaN, EdfFile.write(folder.resolve("stages.edf"), hypnogram)));
  }

  @ParameterizedTest
  @CsvSource({
    "01.02.2610.20.30, 0, 0",
    "01.02.2610.20.45, 15, 1",
    "01.01.8500.00.00, 0, 0",
    "01.02.1910.20.45, 0, 1"
  })
  void aHypnogramCountsFromItsOwnStart(String start, double laterS, int warnings) {
    byte[] bytes = new EdfFile(1).recordS("0").annotations("EDF+C", record -> STAGES).bytes();
    System.arraycopy(start.getBytes(StandardCharsets.US_ASCII), 0, bytes, 168, 16);
    Read read = night(bytes);
    assertThat(read.markers())
        .containsExactly(
            Marker.event(laterS, 30, "Sleep stage W"),
            Marker.event(laterS + 30, 60, "Sleep stage 2"));
    assertThat(read.warnings()).hasSize(warnings);
  }

  @Test
  void aHypnogramMayBeASignal() {
    EdfFile stages = new EdfFile(3).recordS("30").signal("Hypnogram", "", 1, i -> i == 0 ? 0 : 50);
    assertThat(night(stages.bytes()).markers())
        .containsExactly(
            Marker.event(0, 30, "Sleep stage W"), Marker.event(30, 60, "Sleep stage R"));
  }

  @Test
  void anEdfWithoutEventsIsRefused() {
    assertThatThrownBy(() -> night(new EdfFile(1).signal("Cz", "uV", 10, i -> i).bytes()))
        .hasMessageContaining("stages.edf: it has neither annotations");
  }
}
