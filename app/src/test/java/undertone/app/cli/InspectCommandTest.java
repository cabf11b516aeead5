package undertone.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undertone.app.Run;

class InspectCommandTest {
  private static final String ESCAPE = String.valueOf((char) 0x1b);

  @TempDir Path folder;
  private Path file;

  /** Ten seconds at 100 Hz with a hole of ten more after the fourth, on an offset of 50 mV. */
  @BeforeEach
  void write() throws IOException {
    StringBuilder text = new StringBuilder("time,Cz" + ESCAPE + "[2J,Dead,marker\n");
    for (int i = 0; i < 1000; i++) {
      text.append(i / 100.0 + (i < 400 ? 0 : 10))
          .append(i % 2 == 0 ? ",50003" : ",49997")
          .append(i == 500 ? ",,go" + ESCAPE + "[H\n" : ",,\n");
    }
    file = Files.writeString(folder.resolve("a.csv"), text);
  }

  private JsonNode json(String... flags) throws IOException {
    Run run = Run.of("inspect", file, "--json", flags[0], flags[1]);
    assertThat(run.status()).as(run.err()).isZero();
    return new ObjectMapper().readTree(run.out());
  }

  @Test
  void jsonGivesChannelsMarkersGapsAndWarnings() throws IOException {
    JsonNode json = json("--stream", "a");
    assertThat(json.at("/channels/0/rate_hz").asDouble()).isEqualTo(100);
    assertThat(json.at("/channels/0/samples").asInt()).isEqualTo(1000);
    assertThat(json.at("/channels/0/mean_uv").asDouble()).isCloseTo(50_000, within(1e-9));
    assertThat(json.at("/channels/0/sd_uv").asDouble()).isCloseTo(3, within(1e-9));
    assertThat(json.at("/channels/1/mean_uv").isNull()).isTrue();
    assertThat(json.at("/markers/0/time_s").asDouble()).isEqualTo(15);
    assertThat(json.at("/gaps").toString()).isEqualTo("[{\"time_s\":4.0,\"duration_s\":10.0}]");
    assertThat(json.at("/warnings/0").asText()).contains("uV is assumed");
  }

  @Test
  void unitAndEventsOverrideTheFile() throws IOException {
    assertThat(json("--unit", "mV").at("/channels/0/sd_uv").asDouble())
        .isCloseTo(3000, within(1e-6));
    Path events = Files.writeString(folder.resolve("e.tsv"), "onset\ttrial_type\n2\trest\n");
    assertThat(json("--events", events.toString()).at("/markers").findValuesAsText("label"))
        .containsExactly("rest");
  }

  @Test
  void theTextIsReadableAndCannotSteerATerminal() {
    assertThat(Run.of("inspect", file).out())
        .contains("2 channels at 100 Hz, 1000 samples, 20 s", "1 gap, 10 s in all", "1000 missing")
        .doesNotContain(ESCAPE);
  }

  @Test
  void badInputGetsOneLineAndStatusTwo() {
    for (Run run :
        new Run[] {
          Run.of("inspect", folder.resolve("none.edf")),
          Run.of("inspect", file, "--unit", "furlong"),
          Run.of("inspect", file, "--rate", "0"),
          Run.of("inspect", file, "--stream", "b")
        }) {
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.out()).isEmpty();
      assertThat(run.err()).hasLineCount(1);
    }
  }
}
