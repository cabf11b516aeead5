package undertone.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The package, unpacked in a path with spaces and started through a link. JAVA_HOME runs it. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "it runs the shell script")
class PackageIT {
  private static final String NAME = "undertone-" + System.getProperty("undertone.version");

  @TempDir Path folder;
  private Path home;
  private Path link;

  @BeforeEach
  void unpack() throws IOException {
    Path place = Files.createDirectory(folder.resolve("my programs"));
    Launched.outputOf(List.of("tar", "xzf", "target/" + NAME + ".tar.gz", "-C", place.toString()));
    home = place.resolve(NAME);
    link = Files.createSymbolicLink(folder.resolve("undertone"), home.resolve("bin/undertone"));
  }

  @Test
  void theZipHoldsWhatTheTarDoes() throws IOException {
    try (ZipFile zip = new ZipFile("target/" + NAME + ".zip")) {
      List<String> names = zip.stream().map(ZipEntry::getName).toList();
      assertThat(names).allSatisfy(name -> assertThat(home.resolveSibling(name)).exists());
      assertThat(names.stream().map(name -> name.substring(NAME.length() + 1)))
          .contains(
              "bin/undertone",
              "bin/undertone.cmd",
              "config/scalp.conf",
              "dashboards/compose.yml",
              "dashboards/prometheus/rules.yml",
              "completion/undertone.bash",
              "systemd/undertone.service",
              "licences/THIRD-PARTY.txt",
              "LICENSE",
              "README.md");
    }
  }

  @Test
  void analysesWithThePresetsAsTheyAreEdited() throws IOException {
    Path file = new Known(2, 30).write(folder);
    Path preset = home.resolve("config/scalp.conf");
    Files.writeString(preset, Files.readString(preset).replace("window = 8", "window = 6"));
    Tables tables = new Tables(folder.resolve("my results"));
    try (Launched run = Launched.by(link, "analyze", file, "--out", tables.folder())) {
      assertThat(run.exitStatus()).as(run.output()).isZero();
      assertThat(run.output()).doesNotContain("WARNING");
    }
    assertThat(tables.cells("windows", "ch1", "time_s")).startsWith("6");
    assertThat(tables.mean("windows", "ch1", "exponent")).isCloseTo(2, within(0.15));

    // The first short job leaves a class archive, in the background. The next run starts from it.
    await()
        .atMost(Launched.PATIENCE)
        .until(() -> home.toFile().list((in, name) -> name.endsWith(".tried")).length == 0);
    assertThat(
            Launched.outputOf(
                List.of(
                    "env",
                    "UNDERTONE_JAVA_OPTS=-Xshare:on -Xlog:cds",
                    link.toString(),
                    "--version")))
        .containsPattern("Opened .*classes-\\d+\\.jsa");

    Files.writeString(preset, "window = {");
    try (Launched run = Launched.by(link, "analyze", file, "--out", tables.folder())) {
      assertThat(run.exitStatus()).isEqualTo(2);
      assertThat(run.output().lines()).singleElement().asString().contains("scalp.conf");
    }
  }

  @Test
  void runsTheDemo() {
    try (Launched demo = Launched.by(link, "demo", "--port", 0)) {
      await().atMost(Launched.PATIENCE).until(() -> demo.metric("exponent").size() == 64);
      assertThat(demo.get("")).contains("Undertone");
      assertThat(demo.terminate()).isZero();
      assertThat(demo.output()).doesNotContain("WARNING");
    }
  }

  @Test
  void monitorsAStreamWithItsOwnLiblsl() throws IOException {
    String name = "packed-" + UUID.randomUUID();
    Loopback.lsl(name).close();
    Path file = Files.move(new Known(2, 30).write(folder), folder.resolve(name + ".vhdr"));
    try (Launched sender = Launched.by(link, "replay", file, "--lsl", "--loop");
        Launched monitor =
            Launched.by(link, "monitor", "--stream", name, "--window", 2, "--port", 0)) {
      await().atMost(Launched.PATIENCE).until(() -> monitor.metric("exponent").size() == 2);
      assertThat(monitor.terminate()).isZero();
      assertThat(sender.output() + monitor.output()).doesNotContain("WARNING");
    }
  }
}
