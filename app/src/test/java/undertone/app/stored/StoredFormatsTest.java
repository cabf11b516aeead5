package undertone.app.stored;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undertone.app.Known;
import undertone.app.Run;
import undertone.app.Tables;

/** Files as each released version stored them. Add a version; never edit one. */
class StoredFormatsTest {
  private static final Path STORED =
      Path.of(System.getProperty("undertone.root"), "app/src/test/resources/undertone/app/stored");

  @TempDir Path folder;

  private Tables analyze(Path recording, String flag, Object value) {
    Tables tables = new Tables(folder.resolve("out"));
    Run run = Run.of("analyze", recording, "--out", tables.folder(), flag, value);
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

  @Test
  void aScenarioOfVersion1IsPlayed() {
    Path file = folder.resolve("task.vhdr");
    Run.of("simulate", STORED.resolve("scenario-1.conf"), "--seconds", 120, "--out", file);
    Tables tables = analyze(file, "--contrast", "move:rest");
    assertThat(tables.mean("windows", "E2", "exponent")).isCloseTo(1.5, within(0.1));
    assertThat(tables.mean("contrast", "E1", "broadband_ratio")).isCloseTo(4, within(0.8));
  }
}
