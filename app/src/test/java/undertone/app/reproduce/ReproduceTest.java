package undertone.app.reproduce;

import static org.assertj.core.api.Assertions.assertThat;
import static undertone.app.reproduce.Claim.Basis.SIMULATION;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undertone.app.Run;

class ReproduceTest {
  @TempDir Path folder;

  @Test
  void everyRowAgreesButThoseThatTheManualExplains() throws IOException {
    Run run = Run.of("reproduce", "--out", folder);
    assertThat(run.status()).as(run.err()).isZero();
    List<String[]> rows =
        run.out()
            .lines()
            .map(line -> line.split(" {2,}", -1))
            .filter(cells -> cells.length == 7)
            .skip(1)
            .toList();
    assertThat(rows.stream().map(cells -> cells[0]).distinct())
        .containsExactly("Miller", "Brake", "Pettersen", "Bedard", "Soudry");
    assertThat(rows).hasSizeGreaterThan(60);

    String manual =
        Files.readString(Path.of(System.getProperty("undertone.root"), "docs", "reproduce.md"));
    List<String> explained =
        manual
            .lines()
            .filter(line -> line.endsWith("| differs |"))
            .map(line -> line.split("\\|", -1)[1].strip())
            .toList();
    assertThat(rows.stream().filter(cells -> !cells[5].equals("agrees")).map(cells -> cells[1]))
        .containsExactlyInAnyOrderElementsOf(explained);

    String page = Files.readString(folder.resolve("reproduce.html"));
    assertThat(page.split("role=\"img\"", -1).length - 1).isEqualTo(11);
    assertThat(page + run.out())
        .contains("simulated patient data")
        .doesNotContain("NaN", "Infinity");
  }

  @Test
  void anExistingPageIsRefusedBeforeTheWork() throws IOException {
    Files.writeString(folder.resolve("reproduce.html"), "mine");
    Run run = Run.of("reproduce", "--out", folder);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("exists already").hasLineCount(1);
    assertThat(folder.resolve("reproduce.html")).hasContent("mine");
  }

  @Test
  void aVerdictFollowsItsToleranceAndAMissingValueNeverAgrees() {
    assertThat(SIMULATION.within("", 4, 4.11, 0.1).verdict()).isEqualTo("DIFFERS");
    assertThat(SIMULATION.withinPercent("", 200, 189, 5).verdict()).isEqualTo("DIFFERS");
    assertThat(SIMULATION.withinFactor("", 100, 33, 3).verdict()).isEqualTo("DIFFERS");
    assertThat(SIMULATION.beyond("", 0.5, -0.2).verdict()).isEqualTo("DIFFERS");
    assertThat(SIMULATION.within("", 4, Double.NaN, 0.1).verdict()).isEqualTo("NO RESULT");
  }
}
