package undertone.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Types the commands of the two live walk-throughs, in their order. It adds only a free port, and a
 * short window so that values come soon. python/tests follows the other pages.
 */
class WalkThroughTest {
  private static final Set<String> FILES = Set.of("ward.conf", "night", "morning");

  @TempDir Path folder;
  private final Deque<String> commands = new ArrayDeque<>();

  private String open(String name) throws IOException {
    Loopback.lsl("").close();
    String page = Files.readString(Path.of(System.getProperty("undertone.root"), "docs", name));
    blocks(page, "sh").forEach(block -> block.lines().forEach(commands::add));
    return page;
  }

  private static List<String> blocks(String page, String language) {
    Pattern block = Pattern.compile("(?s)```" + language + "\\R(.*?)```");
    return block.matcher(page).results().map(found -> found.group(1)).toList();
  }

  private Object[] next(Object... more) {
    String command = commands.remove();
    assertThat(command).startsWith("./undertone ");
    Stream<Object> words =
        Stream.of(command.split(" ", -1))
            .skip(1)
            .map(word -> FILES.contains(word) ? folder.resolve(word) : word);
    return Stream.concat(words, Stream.of(more)).toArray();
  }

  @AfterEach
  void everyCommandWasTyped() {
    assertThat(commands).isEmpty();
  }

  private static void awaitExponents(Launched page) {
    await()
        .atMost(Launched.PATIENCE)
        .untilAsserted(() -> assertThat(page.metric("exponent")).hasSize(19));
  }

  @Test
  void aFirstLiveStream() throws IOException {
    open("first-stream.md");
    try (Launched amplifier = Launched.of(next())) {
      Object[] streams = next();
      try (Launched monitor = Launched.of(next("--port", 0, "--window", 3, "--segment", 1))) {
        amplifier.awaitOutput("sending");
        await()
            .atMost(Launched.PATIENCE)
            .untilAsserted(() -> assertThat(Run.of(streams).out()).contains("eyes-closed-markers"));
        awaitExponents(monitor);
        assertThat(monitor.metric("exponent").values().stream().mapToDouble(x -> x).average())
            .hasValueCloseTo(1.4, within(0.25));
        amplifier.terminate();
        await().atMost(Launched.PATIENCE).until(() -> monitor.metric("exponent").isEmpty());
      }
    }
  }

  @Test
  void aNightAtTheBedside() throws IOException {
    Files.writeString(folder.resolve("ward.conf"), blocks(open("first-night.md"), "hocon").get(0));
    try (Launched patient = Launched.of(next());
        Launched monitor = Launched.of(next("--port", 0, "--window", 3, "--segment", 1))) {
      patient.awaitOutput("sending");
      awaitExponents(monitor);
      assertThat(monitor.get("metrics")).contains("\"suppressed\"");
      assertThat(monitor.terminate()).isZero();
    }
    try (Launched review = Launched.of(next("--port", 0))) {
      await()
          .atMost(Launched.PATIENCE)
          .untilAsserted(() -> assertThat(review.get("api/streams")).contains("bedside", "Fp1"));
    }
    Run morning = Run.of(next());
    assertThat(morning.status()).as(morning.err()).isZero();
    assertThat(folder.resolve("morning/report.html")).content().contains("Fp1");
  }
}
