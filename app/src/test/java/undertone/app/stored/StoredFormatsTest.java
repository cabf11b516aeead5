package undertone.app.stored;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import undertone.app.Known;
import undertone.app.Run;
import undertone.app.Tables;

/** Files as each released version stored them. Add a version; never edit one. */
class StoredFormatsTest {
  private static final Path STORED =
      Path.of(System.getProperty("undertone.root"), "app/src/test/resources/undertone/app/stored");

  @TempDir Path folder;

  private Tables analyze(Path recording, Object... flags) {
    Tables tables = new Tables(folder.resolve("out"));
    Run run =
        Run.of(
            Stream.concat(
                    Stream.of("analyze", recording, "--out", tables.folder()), Stream.of(flags))
                .toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return tables;
  }

  @Test
  void settingsAndACalibrationOfVersion1AreFollowed() throws IOException {
    Tables tables =
        analyze(new Known(2, 30).write(folder), "--preset", STORED.resolve("settings-1.conf"));
    assertThat(tables.cells("windows", "ch1", "time_s")).startsWith("4", "4.5");
    assertThat(tables.cells("windows", "ch2", "time_s")).isEmpty();
    // The stored baseline has a quarter of this signal's power.
    assertThat(tables.mean("broadband", "ch1", "broadband_db")).isCloseTo(6, within(1.0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"calibration-1-ecog.json", "calibration-2.json"})
  void anIntracranialCalibrationOfEachVersionReadsAKnownRise(String name) throws IOException {
    // It was made at a level of 10, with the same floor, mains and beta.
    Path scenario =
        Files.writeString(
            folder.resolve("doubled.conf"),
            """
            channels = 1, rate = 500, type = ecog, mains = 60
            background { set.exponent = 2, level = 20, floor = 0.01, mains-amplitude = 6 }
            background.rhythms.beta { centre = 20, width = 6, height = 9 }
            """);
    Path file = folder.resolve("doubled.vhdr");
    Run.of("simulate", scenario, "--seconds", 60, "--seed", 2, "--out", file);

    assertThat(
            analyze(file, "--preset", "ecog", "--calibration", STORED.resolve(name))
                .mean("broadband", "E1", "broadband_db"))
        .isCloseTo(3, within(0.3));
  }

  @Test
  void aScenarioOfVersion1IsPlayed() {
    Path file = folder.resolve("task.vhdr");
    Run.of("simulate", STORED.resolve("scenario-1.conf"), "--seconds", 120, "--out", file);
    Tables tables = analyze(file, "--contrast", "move:rest");
    assertThat(tables.mean("windows", "E2", "exponent")).isCloseTo(1.5, within(0.1));
    assertThat(tables.mean("contrast", "E1", "broadband_ratio")).isCloseTo(4, within(0.8));
  }
}
