package undertone.streams.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Fuzzes every parser with Jazzer, in a JVM of its own with a small heap. By default it is a short
 * run from a fixed seed; {@code -Dfuzz.seconds=600} explores, and {@code -Dfuzz.parser=edf} narrows
 * that. An input that fails is kept in {@code target/fuzz}.
 */
class FuzzTest {
  private static final int SHORT_RUN_INPUTS = 3000;

  private static final String SANITIZERS = "com.code_intelligence.jazzer.sanitizers.";

  @TempDir Path folder;

  @Test
  void onlyAClearRefusalComesOut() throws IOException, InterruptedException {
    long seconds = Long.getLong("fuzz.seconds", 0);
    Path kept = Files.createDirectories(Path.of("target", "fuzz").toAbsolutePath());
    Path log = kept.resolve("log.txt");
    Process jazzer =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx128m",
                "-XX:+UseSerialGC",
                seconds > 0 ? "-XX:TieredStopAtLevel=4" : "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + FuzzTarget.class.getName(),
                "--target_args=" + folder,
                "--instrumentation_includes=undertone.streams.**",
                "--custom_hook_includes=undertone.streams.**",
                // No input becomes a pattern, and watching our own patterns is slow.
                "--disabled_hooks="
                    + SANITIZERS
                    + "RegexInjection"
                    + File.pathSeparator
                    + SANITIZERS
                    + "RegexRoadblocks",
                "--reproducer_path=" + kept,
                "-artifact_prefix=" + kept + "/",
                "-max_len=4096",
                "-timeout=30",
                seconds > 0 ? "-max_total_time=" + seconds : "-runs=" + SHORT_RUN_INPUTS,
                "-seed=" + (seconds > 0 ? 0 : 1),
                corpus(System.getProperty("fuzz.parser", "")).toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(jazzer.waitFor(seconds + 300, TimeUnit.SECONDS)).as("Jazzer ended").isTrue();
    } finally {
      jazzer.destroyForcibly();
    }
    String said = Files.readString(log, StandardCharsets.ISO_8859_1);
    String end = said.substring(Math.max(0, said.length() - 5000));
    assertThat(jazzer.exitValue()).as(end).isZero();
    assertThat(end).containsPattern("Done \\d+ runs");
  }

  private Path corpus(String parser) {
    Map<String, List<byte[]>> seeds = FuzzTarget.seeds();
    if (!parser.isEmpty()) {
      assertThat(parser).as("fuzz.parser").isIn(seeds.keySet());
    }
    Path corpus = folder.resolve("corpus");
    seeds.forEach(
        (name, inputs) -> {
          for (int i = 0; i < inputs.size() && (parser.isEmpty() || parser.equals(name)); i++) {
            EdfFile.write(corpus.resolve(name + i), inputs.get(i));
          }
        });
    return corpus;
  }
}
