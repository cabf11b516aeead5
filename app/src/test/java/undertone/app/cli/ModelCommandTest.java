package undertone.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undertone.app.Run;
import undertone.models.ModelCatalog;

class ModelCommandTest {
  @Test
  void printsTheFrequenciesAskedForInTheirOrder() {
    Run run = Run.of("model", "power-law", "--set", "amplitude=8", "--at", "2,0.5,1e9");
    assertThat(run.out()).isEqualTo("frequency_hz,power\n2,2\n0.5,32\n1e9,8e-18\n");
  }

  @Test
  void printsARangeWithItsSlopes() {
    Run run = Run.of("model", "knee", "--range", "1e-0-100", "--points", 3, "--slopes");
    assertThat(run.out().lines())
        .hasSize(4)
        .contains("frequency_hz,power,local_exponent", "10,0.005,1");
  }

  @Test
  void everyModelIsListedAndFiniteOverTheWholeRange() {
    for (String name : ModelCatalog.names()) {
      assertThat(Run.of("model", "--list").out()).contains(name);
      Run run = Run.of("model", name, "--range", "1e-6-1e12", "--slopes");
      assertThat(run.out().lines().skip(1))
          .hasSize(301)
          .allMatch(row -> row.matches("[-\\d.e]+,[-\\d.e]+,[-\\d.e]*"));
    }
    assertThat(Run.of("model", "cable", "--list").out()).contains("maxwell=0.3");
  }

  @Test
  void aPowerTooSmallToHoldIsZeroAndHasNoSlope() {
    Run run = Run.of("model", "ball-and-stick", "--set", "position=1", "--at", "1e9", "--slopes");
    assertThat(run.out()).endsWith("1e9,0,\n");
  }

  @Test
  void aPlotNeverReplacesAFile(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("cable.svg");
    assertThat(Run.of("model", "cable", "--plot", file).status()).isZero();
    assertThat(Run.of("model", "knee", "--plot", file).err()).contains("exists already");
    assertThat(Files.readString(file)).contains("<svg", "cable");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "model cable --at 0 | frequency \"0\"",
        "model cable --at 1,,2 | frequency \"\"",
        "model cable --at NaN | frequency \"NaN\"",
        "model cable --range 9-3 | --range",
        "model cable --points 1 | --points",
        "model cable --set tau=-1 --at 1 | tau",
        "model cabel | cable",
        "model | two-power-law"
      })
  void badInputGetsOneLineAndNoTable(String command, String named) {
    Run run = Run.of((Object[]) command.split(" ", -1));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(named).hasLineCount(1);
  }
}
