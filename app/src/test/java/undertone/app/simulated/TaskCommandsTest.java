package undertone.app.simulated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undertone.app.Run;
import undertone.app.Tables;

/** A task from {@code simulate} to {@code analyze}'s tables. */
class TaskCommandsTest {
  /** E1 is active, E2 is flat, and E3 is flat in two movements of every three. */
  private static final String TASK =
      """
      channels = 3, rate = 500, type = ecog
      background { set.exponent = 2, level = 10 }
      regions = [ { channels = [E2], fault = flat } ]
      conditions.move = [ { channels = [E1], gain = 3 } ]
      conditions.loose = ${conditions.move} [ { channels = [E3], fault = flat } ]
      cycle = [
        { marker = rest, seconds = 2 }, { condition = move, seconds = 2 }
        { marker = rest, seconds = 2 }, { condition = loose, marker = move, seconds = 2 }
        { marker = rest, seconds = 2 }, { condition = loose, marker = move, seconds = 2 }
      ]
      """;

  @TempDir static Path folder;
  private static Tables spans;

  @BeforeAll
  static void simulate() throws IOException {
    Path scenario = Files.writeString(folder.resolve("task.conf"), TASK);
    Run.of("simulate", scenario, "--seconds", 24, "--out", folder.resolve("task.vhdr"));
    spans = tables("spans", "--contrast", "move:rest");
  }

  private static Run analyze(String out, Object... flags) {
    Stream<Object> command =
        Stream.of(
            "analyze",
            folder.resolve("task.vhdr"),
            "--out",
            folder.resolve(out),
            "--preset",
            "ecog");
    return Run.of(Stream.concat(command, Stream.of(flags)).toArray());
  }

  private static Tables tables(String out, Object... flags) {
    Run run = analyze(out, flags);
    assertThat(run.status()).as(run.err()).isZero();
    return new Tables(folder.resolve(out));
  }

  private static String cell(Tables tables, String channel, String column) {
    return tables.cells("contrast", channel, column).get(0);
  }

  @Test
  void eachChannelCountsItsOwnCleanTrialsAndSaysWhyAValueIsAbsent() {
    assertThat(spans.rows("contrast"))
        .extracting(row -> row.get("trials_a"))
        .containsExactly("6", "0", "2");
    assertThat(spans.mean("contrast", "E1", "broadband_ratio")).isCloseTo(3, within(0.5));
    assertThat(cell(spans, "E1", "note")).isEmpty();
    assertThat(cell(spans, "E2", "broadband_ratio")).isEmpty();
    assertThat(cell(spans, "E2", "note")).endsWith("clean on this channel for a ratio");
    assertThat(cell(spans, "E3", "q_value")).isEmpty();
    assertThat(cell(spans, "E3", "note")).endsWith("clean on this channel for a test");
  }

  @Test
  void anEpochCanBeSetAgainstTheTimeBeforeIt() {
    Tables epochs = tables("epochs", "--contrast", "move:@before", "--epoch", "0.2:1.8");
    assertThat(epochs.mean("contrast", "E1", "broadband_ratio")).isCloseTo(3, within(0.4));
  }

  @Test
  void tooFewTrialsGiveTheRatioAndSayThatItCannotBeTested() throws IOException {
    Path events =
        Files.writeString(
            folder.resolve("two.tsv"), "onset\tduration\ttrial_type\n4\t2\trest\n6\t2\tmove\n");
    assertThat(analyze("few", "--contrast", "move:rest", "--events", events).err())
        .contains("cannot be tested");
    Tables few = new Tables(folder.resolve("few"));
    assertThat(few.mean("contrast", "E1", "broadband_ratio")).isCloseTo(3, within(0.8));
    assertThat(cell(few, "E1", "q_value") + cell(few, "E1", "active")).isEmpty();
  }

  @Test
  void aCalibrationWithAnotherMainsIsRefusedForThatReason() {
    Run run =
        analyze(
            "mains", "--calibration", spans.folder().resolve("calibration.json"), "--mains", 60);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("another mains setting").hasLineCount(1);
  }

  @Test
  void theSynapticRatioIsGivenOnlyWhereTheBandCanTell() {
    Path file = folder.resolve("synapses.vhdr");
    Run.of("simulate", "synaptic", "--seconds", 20, "--out", file);
    for (String band : new String[] {"2-300", "2-12"}) {
      Run.of("analyze", file, "--out", folder.resolve(band), "--model", "synaptic", "--band", band);
    }
    Tables wide = new Tables(folder.resolve("2-300"));
    assertThat(wide.mean("windows", "E1", "ei_ratio_log10")).isCloseTo(1, within(0.15));
    assertThat(wide.mean("windows", "E1", "floor_log10")).isCloseTo(-3, within(0.15));
    assertThat(new Tables(folder.resolve("2-12")).cells("windows", "E1", "ei_ratio_log10"))
        .containsOnly("");
  }
}
