package undertone.streams.recorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undertone.streams.description.SignalLayout;
import undertone.streams.description.StreamHeader;
import undertone.streams.storage.Folder;
import undertone.streams.storage.ReadOptions;
import undertone.streams.xdf.XdfBuilder;
import undertone.streams.xdf.XdfChunks;
import undertone.streams.xdf.XdfRecording;

class RecordedFolderTest {
  @TempDir Path folder;

  private Recorder recorder(String name) {
    Recorder recorder =
        new Recorder(new RecorderSettings(folder, 2, Long.MAX_VALUE, 1 << 20).prepare());
    StreamHeader header = XdfBuilder.header(name, "EEG", 100);
    recorder.signal(header, SignalLayout.of(header, name, null, Double.NaN), true);
    return recorder;
  }

  private static void recordSecond(Recorder recorder, int second) {
    double[] stampsS = IntStream.range(0, 100).mapToDouble(i -> second + i / 100.0).toArray();
    recorder.samples(XdfChunks.buffer(400), stampsS, 100, 0, 100L * second);
  }

  private List<Path> files() {
    return new Folder(folder).endingIn(".xdf");
  }

  @Test
  void findsTheFilesOfATimeAsTheyGrowAndAfterTheyWereCopied() throws IOException {
    RecordedFolder bed = new RecordedFolder(folder, "bed 1");
    try (Recorder recorder = recorder("bed 1")) {
      recordSecond(recorder, 0);
      await()
          .atMost(Duration.ofSeconds(40))
          .ignoreExceptions()
          .until(() -> XdfRecording.open(folder, ReadOptions.NONE).durationS(0) == 1);
      Instant zero = (Instant) XdfRecording.open(folder, ReadOptions.NONE).start(0).orElseThrow();
      for (int second = 1; second < 11; second++) {
        int endS = second + 1;
        recordSecond(recorder, second);
        await()
            .pollInSameThread()
            .pollInterval(Duration.ofMillis(20))
            .atMost(Duration.ofSeconds(40))
            .until(
                () ->
                    bed.between(zero, endS - 0.5, endS).stream()
                        .anyMatch(part -> part.endS() == endS));
      }
      assertThat(files()).hasSize(6);
      assertThat(bed.between(zero, 3, 6.5))
          .extracting(RecordedFolder.Part::startS)
          .containsExactly(2.0, 4.0, 6.0);

      for (Path file : files()) {
        Files.setLastModifiedTime(file, FileTime.fromMillis(0));
      }
      Files.write(files().get(2), new byte[] {'X', 'D'});
      RecordedFolder copied = new RecordedFolder(folder, "bed 1");
      assertThat(copied.between(zero, 3, 6.5))
          .extracting(RecordedFolder.Part::startS)
          .containsExactly(2.0, 6.0);
      assertThat(copied.between(zero.minusSeconds(100), 100.5, 101))
          .extracting(RecordedFolder.Part::startS)
          .containsExactly(100.0);
      assertThat(copied.between(zero, 50, 60)).isEmpty();
      assertThat(new RecordedFolder(folder, "bed/1").between(zero, 0, 5)).isEmpty();
    }
  }
}
