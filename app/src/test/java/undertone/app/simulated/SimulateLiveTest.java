package undertone.app.simulated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undertone.app.Launched;
import undertone.app.Loopback;
import undertone.app.settings.Scenarios;
import undertone.streams.SampleSource;
import undertone.streams.SourceEvent;
import undertone.streams.lsl.LiveOptions;
import undertone.streams.lsl.Lsl;
import undertone.streams.simulated.SimulatedRecording;

class SimulateLiveTest {
  @Test
  void aLiveStreamCarriesTheSeedsSamplesAndItsMarkers(@TempDir Path folder) throws IOException {
    String name = "sim-" + UUID.randomUUID();
    Path file =
        Files.writeString(
            folder.resolve(name + ".conf"),
            "rate = 100\ncycle = [ { marker = tick, seconds = 0.5 } ]");
    List<Double> received = new ArrayList<>();
    List<String> markers = new ArrayList<>();
    try (Lsl lsl = Loopback.lsl(name);
        Launched sender = Launched.of("simulate", file, "--lsl", "--seed", 4)) {
      sender.awaitOutput("sending the LSL stream " + name);
      try (SampleSource source =
          await()
              .atMost(Launched.PATIENCE)
              .until(() -> lsl.connect(name, LiveOptions.PLAIN), Objects::nonNull)) {
        long deadline = System.nanoTime() + Launched.PATIENCE.toNanos();
        while ((received.size() < 50 || markers.isEmpty()) && System.nanoTime() < deadline) {
          SourceEvent event = source.next();
          if (event instanceof SourceEvent.RunStart) {
            received.clear();
          } else if (event instanceof SourceEvent.Samples block) {
            Arrays.stream(block.uv()[0], 0, block.count()).forEach(received::add);
          } else if (event instanceof SourceEvent.Marked marked) {
            markers.add(marked.marker().label());
          }
        }
      }
    }
    double[] made =
        Signals.read(new SimulatedRecording(Scenarios.load(file.toString()).scenario(), 4, 300), 0)[
            0];
    assertThat(markers).containsOnly("tick");
    assertThat(received).hasSizeGreaterThanOrEqualTo(50);
    assertThat(Arrays.stream(made).boxed().toList()).containsSequence(received);
  }
}
