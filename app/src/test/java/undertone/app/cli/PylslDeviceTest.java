package undertone.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import undertone.app.Launched;
import undertone.app.Loopback;
import undertone.app.Run;
import undertone.app.Tables;
import undertone.testing.Tools;

/** One session: pylsl sends to a monitor and reads its results, until the monitor is killed. */
class PylslDeviceTest {
  private static final int RATE_HZ = 250;
  private static String python;

  @TempDir static Path folder;
  private static Tables live;
  private static Tables analysed;
  private static List<String> read;
  private static double samplesShown;

  @BeforeAll
  static void session() throws Exception {
    String name = "pylsl-" + UUID.randomUUID().toString().substring(0, 8);
    Loopback.lsl(name).close();
    python = Tools.python("pylsl", "pyxdf");
    Path settings =
        Files.writeString(
            folder.resolve("mine.conf"),
            """
            lsl { prefix = %s, silence = 60 }
            window = 4, calibrate = 3, max-lag = 600, exclude = [3], contrast = "move:rest"
            """
                .formatted(name));
    live = new Tables(folder.resolve("night"));
    Path script = Path.of(PylslDeviceTest.class.getResource("device.py").toURI());
    Process device =
        new ProcessBuilder(python, script.toString(), name)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    Object[] command = {
      "monitor",
      "--port=0",
      "--unit=mV",
      "--publish",
      "--preset",
      settings,
      "--record",
      live.folder()
    };
    try (Launched monitor = Launched.of(command)) {
      read = device.inputReader(StandardCharsets.UTF_8).lines().limit(4).toList();
      assertThat(read).as(monitor.output()).hasSize(4);
      samplesShown = monitor.metric("samples_total").values().iterator().next();
      monitor.kill();
    } finally {
      device.destroyForcibly();
    }
    analysed = new Tables(folder.resolve("again"));
    Run run = Run.of("analyze", live.folder(), "--out", analysed.folder());
    assertThat(run.status()).as(run.err()).isZero();
  }

  @Test
  void theResultsAreDescribedAndLeaveOutTheCounterAndTheExcluded() {
    assertThat(read.get(0)).isEqualTo("Features 10.0 ['C3', 'C4'] dB");
    assertThat(read.get(2))
        .isEqualTo(
            "Features 2.0 ['C3 exponent', 'C4 exponent', 'C3 amplitude_log10',"
                + " 'C4 amplitude_log10'] log10(uV^2/Hz)");
  }

  @Test
  void aResultBearsTheStampOfItsWindowsLastSample() {
    assertPublished(read.get(1), "broadband", "broadband_db");
    assertPublished(read.get(3), "windows", "exponent");
  }

  private static void assertPublished(String line, String table, String column) {
    double[] timeAndValue = Stream.of(line.split(" ")).mapToDouble(Double::parseDouble).toArray();
    int row =
        analysed.cells(table, "C3", "time_s").stream()
            .map(Double::valueOf)
            .toList()
            .indexOf(timeAndValue[0]);
    assertThat(row).as("the row of " + line).isNotNegative();
    assertThat(Double.parseDouble(analysed.cells(table, "C3", column).get(row)))
        .isCloseTo(timeAndValue[1], within(1e-3));
  }

  @Test
  void theRecordingGivesTheLiveNumbersInTheUnitThatWasGivenLive() {
    assertThat(analysed.mean("windows", "C3", "amplitude_log10")).isCloseTo(1, within(0.2));
    for (String table : List.of("windows", "broadband")) {
      // The kill cuts each file at a moment of its own.
      int common = Math.min(live.text(table).length(), analysed.text(table).length());
      assertThat(live.text(table).substring(0, common))
          .contains("\n12")
          .isEqualTo(analysed.text(table).substring(0, common));
    }
  }

  @Test
  void theKillCostsAtMostASecondAndPyxdfReadsWhatIsLeft() throws IOException {
    String json = Run.of("inspect", live.folder(), "--json").out();
    var channel = new JsonMapper().readTree(json).at("/channels/0");
    assertThat(channel.get("samples").asDouble()).isGreaterThanOrEqualTo(samplesShown - RATE_HZ);
    String script =
        """
        import glob, sys, pyxdf
        eeg, _, _, cues = pyxdf.load_xdf(glob.glob(sys.argv[1] + '/*.xdf')[0])[0]
        print(len(eeg['time_series']), cues['time_series'][1], '%.2f' % (cues['time_stamps'][1] - eeg['time_stamps'][0]))
        """;
    assertThat(Launched.outputOf(List.of(python, "-c", script, live.folder().toString())))
        .contains(channel.get("samples") + " ['move'] 2.00");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void everyFileIsItsOwnersAlone() throws IOException {
    try (Stream<Path> files = Files.walk(live.folder())) {
      assertThat(files)
          .hasSizeGreaterThan(5)
          .allSatisfy(
              file ->
                  assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                      .endsWith("------"));
    }
  }
}
