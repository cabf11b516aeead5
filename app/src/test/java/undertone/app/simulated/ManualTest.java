package undertone.app.simulated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import undertone.app.Run;
import undertone.app.settings.Scenarios;

/** The manual's figures and examples are what the product gives. */
class ManualTest {
  private static String page(String name) throws IOException {
    return Files.readString(Path.of(System.getProperty("undertone.root"), "docs", name));
  }

  @Test
  void theExponentsInInterpretingComeFromTheModelCommand() throws IOException {
    List<String> rows =
        page("interpreting.md").lines().filter(line -> line.matches(".*` \\| \\d.*")).toList();
    assertThat(rows).hasSize(11);
    for (String row : rows) {
      String[] cells = row.split("\\|", -1);
      String command =
          "model " + cells[2].replace("`", "").strip() + " --at 3,10,30,100,300 --slopes";
      List<String> printed = Run.of((Object[]) command.split(" ", -1)).out().lines().toList();
      for (int i = 1; i <= 5; i++) {
        assertThat(Double.parseDouble(printed.get(i).split(",", -1)[2]))
            .as(row)
            .isCloseTo(Double.parseDouble(cells[2 + i]), within(0.00501));
      }
    }
  }

  @Test
  void theExampleScenarioLoadsAndEveryShippedOneIsListed() throws IOException {
    String page = page("simulation.md");
    var example = Signals.scenario(page.split("```(hocon)?", -1)[1]);
    assertThat(example.cycle().get(0).states().get(2).rhythms()).hasSize(1);
    Scenarios.names().forEach(name -> assertThat(page).contains("| `" + name + "` |"));
  }
}
