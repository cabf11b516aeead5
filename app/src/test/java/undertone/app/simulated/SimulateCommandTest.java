package undertone.app.simulated;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import undertone.app.Run;
import undertone.app.settings.Scenarios;
import undertone.streams.Recording;
import undertone.streams.files.Recordings;
import undertone.streams.simulated.SimulatedRecording;
import undertone.streams.storage.ReadOptions;

class SimulateCommandTest {
  private static final String GAPPED =
      """
      channels = ["a,b", Cz], rate = 256
      background.level = 50
      cycle = [ { marker = "gö, now", seconds = 3 }, { outage = true, seconds = 2 }, { seconds = 0.5 }, { marker = stop, seconds = 1.5 } ]
      """;

  @TempDir Path folder;

  private Path scenario(String text) throws IOException {
    return Files.writeString(folder.resolve("mine.conf"), text);
  }

  private List<String> files() throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      return all.map(file -> file.getFileName().toString()).toList();
    }
  }

  @ParameterizedTest
  @CsvSource({"x.vhdr, 1e-4", "x.edf, 0.01"})
  void aFileReadsBackWithItsSamplesGapsAndMarkers(String name, double toleranceUv)
      throws IOException {
    Path scenario = scenario(GAPPED);
    Run run =
        Run.of("simulate", scenario, "--seconds", 14, "--seed", 5, "--out", folder.resolve(name));
    assertThat(run.err()).isEmpty();
    Recording made = new SimulatedRecording(Scenarios.load(scenario.toString()).scenario(), 5, 14);
    try (Recording read = Recordings.open(folder.resolve(name), ReadOptions.NONE)) {
      assertThat(read.signals().get(0).channels().get(0).label()).isEqualTo("a,b");
      assertThat(read.markers(0)).hasSize(4).containsExactlyElementsOf(made.markers(0));
      double[] found = Signals.read(read, 0)[1];
      double[] truth = Signals.read(made, 0)[1];
      assertThat(found).hasSameSizeAs(truth);
      assertThat(Arrays.stream(found).filter(Double::isNaN).count()).isEqualTo(4 * 256);
      for (int n = 0; n < truth.length; n++) {
        assertThat(found[n]).isCloseTo(truth[n], within(toleranceUv));
      }
    }
  }

  @Test
  void theTruthSaysWhatEachChannelDoesInEachStep() throws IOException {
    Run.of(
        "simulate",
        "finger-task",
        "--seconds",
        1,
        "--set",
        "background.level=100",
        "--out",
        folder.resolve("f.vhdr"));
    assertThat(files()).containsExactlyInAnyOrder("f.vhdr", "f.vmrk", "f.eeg", "f.truth.json");
    JsonNode truth = new ObjectMapper().readTree(folder.resolve("f.truth.json").toFile());
    JsonNode thumb = truth.get("cycle").get(0);
    JsonNode active = truth.get("states").get(thumb.get("states").get(51).asInt());
    assertThat(truth.get("version").asInt()).isEqualTo(1);
    assertThat(thumb.get("start_s").asDouble()).isEqualTo(9);
    assertThat(active.get("local_exponent").asDouble()).isEqualTo(2);
    assertThat(active.get("amplitude_log10").asDouble()).isCloseTo(Math.log10(500), within(1e-9));
  }

  @Test
  void theDriftInTheTruthIsTheDriftInTheSamples() throws IOException {
    Path scenario =
        scenario(
            "rate = 500, drift { depth = 3, set.channels = 300 }, background.set.exponent = 0");
    Run.of("simulate", scenario, "--seconds", 900, "--out", folder.resolve("d.vhdr"));
    List<String> rows = Files.readAllLines(folder.resolve("d.drift.csv"));
    try (Recording read = Recordings.open(folder.resolve("d.vhdr"), ReadOptions.NONE)) {
      double[] uv = Signals.read(read, 0)[0];
      double widest = 0;
      for (String row : rows.subList(2, rows.size() - 1)) {
        String[] cells = row.split(",", -1);
        int middle = (int) (Double.parseDouble(cells[0]) * 500);
        double power =
            Arrays.stream(uv, middle - 1000, middle + 1000).map(x -> x * x).average().orElseThrow();
        assertThat(10 * Math.log10(power / 250))
            .isCloseTo(Double.parseDouble(cells[2]), within(0.6));
        widest = Math.max(widest, Math.abs(Double.parseDouble(cells[2])));
      }
      assertThat(widest).isGreaterThan(2);
    }
  }

  @Test
  void theSlowChannelNeuronGivesOneSampleAPulse() {
    Run.of(
        "simulate",
        "slow-channels",
        "--set",
        "start=settled",
        "--seconds",
        200,
        "--out",
        folder.resolve("n.vhdr"));
    try (Recording read = Recordings.open(folder.resolve("n.vhdr"), ReadOptions.NONE)) {
      double[] spikes = Signals.read(read, 0)[0];
      assertThat(spikes).hasSize(4000).containsOnly(0, 1);
      assertThat(Arrays.stream(spikes).average().orElseThrow()).isBetween(0.3, 0.5);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"x.vhdr", "x.eeg", "x.vmrk", "x.truth.json"})
  void nothingIsReplaced(String existing) throws IOException {
    Files.writeString(folder.resolve(existing), "mine");
    Run run = Run.of("simulate", "knee", "--out", folder.resolve("x.vhdr"));
    assertThat(run.err()).contains(existing + " exists already");
    assertThat(files()).containsExactly(existing);
    assertThat(folder.resolve(existing)).hasContent("mine");
  }

  @Test
  void aScenarioReadsTheSameHoweverItWasSaved() throws IOException {
    Path other =
        Files.writeString(folder.resolve("other.conf"), GAPPED.replace("\n", "\r\n"), UTF_16);
    assertThat(Scenarios.load(other.toString()).scenario().cycle())
        .isEqualTo(Scenarios.load(scenario(GAPPED).toString()).scenario().cycle());
  }

  @Test
  void anIntracranialFileComesWithItsPreset() throws IOException {
    Run run =
        Run.of(
            "simulate", scenario("type = ecog"), "--seconds", 1, "--out", folder.resolve("x.edf"));
    assertThat(run.err()).contains("--preset ecog");
  }

  @Test
  void aScenarioCanBuildOnAShippedOne() throws IOException {
    var mine = Scenarios.load(scenario("base = eyes-closed\nrate = 500").toString()).scenario();
    assertThat(mine.signal().rateHz()).isEqualTo(500);
    assertThat(mine.cycle()).isEqualTo(Scenarios.load("eyes-closed").scenario().cycle());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rat = 500 | rat",
        "analysis.windw = 4 | windw",
        "analysis.contrast = [move] | A:B",
        "version = 2, novelty = 1 | version",
        "background.flor = 1 | flor",
        "background.set.exponnt = 1 | exponnt",
        "background.rhythms.a { centre = 10, width = 2, hieght = 3 } | hieght",
        "background { model = shot-noise, level = 3 } | level",
        "background { model = spike-rhythm, set.rate = 0, level = 3 } | level",
        "regions = [ { channels = [Cz], gain = 2 } ] | Cz",
        "regions = [ { gian = 2 } ] | gian",
        "channels = [Cz, Cz] | channels",
        "cycle = [ { seconds = -1 } ] | seconds",
        "cycle = [ { seconds = 1, condition = sleep } ] | sleep",
        "cycle = [ { seconds = 1, outage = true } ] | cycle",
        "cycle = 5 | cycle",
        "rate = 50000, channels = 100 | channels times rate",
        "base = absent | base",
        "rate = { | cannot read",
        "background.fault = missing | .vhdr",
        "cycle = [ { seconds = 1.5 }, { seconds = 1, outage = true } ] | .vhdr"
      })
  void aBadScenarioIsRefusedByNameAndLeavesNothing(String text, String named) throws IOException {
    Run run = Run.of("simulate", scenario(text), "--seconds", 5, "--out", folder.resolve("x.edf"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(named).hasLineCount(1);
    assertThat(files()).containsExactly("mine.conf");
  }

  @ParameterizedTest
  @CsvSource({
    "knee --seconds 0, x.edf, --seconds",
    "knee --seconds 1e9 --channels 2000, x.vhdr, are free",
    "knee --rate 0, x.edf, rate",
    "knee --channels 0, x.edf, channels",
    "knee, x.txt, .vhdr",
    "knee, absent/x.edf, not a folder",
    "shot-noise --set decay=-2, x.edf, decay",
    "dropout --set a..b=1, x.edf, --set",
    "nothing, x.edf, finger-task",
    "shotnoise, x.edf, shot-noise"
  })
  void badFlagsAreRefusedByName(String flags, String file, String named) throws IOException {
    Run run =
        Run.of(
            Stream.concat(
                    Stream.of(("simulate " + flags + " --out").split(" ")),
                    Stream.of(folder.resolve(file)))
                .toArray());
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(named).hasLineCount(1);
    assertThat(files()).isEmpty();
  }
}
