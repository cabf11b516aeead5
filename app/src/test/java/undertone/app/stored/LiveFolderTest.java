package undertone.app.stored;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LiveFolderTest {
  @TempDir Path folder;

  private static CsvBuffer row(int number) {
    CsvBuffer row = new CsvBuffer().number(number, 0);
    row.endRow();
    return row;
  }

  @Test
  void rollsOverWithoutOverwriting() throws IOException {
    Files.writeString(folder.resolve("peaks-2.csv"), "mine");
    try (BackgroundWriter writer = new BackgroundWriter();
        LiveFolder live = new LiveFolder(folder, writer, 1)) {
      live.append(Table.PEAKS, row(1));
      live.append(Table.PEAKS, row(2));
    }
    assertThat(Files.readString(folder.resolve("peaks.csv")))
        .startsWith("time_s,")
        .endsWith("\n1\n");
    assertThat(folder.resolve("peaks-2.csv")).hasContent("mine");
    assertThat(Files.readString(folder.resolve("peaks-3.csv")))
        .startsWith("time_s,")
        .endsWith("\n2\n");
    assertThat(
            PosixFilePermissions.toString(
                Files.getPosixFilePermissions(folder.resolve("peaks.csv"))))
        .isEqualTo("rw-------");
  }

  @Test
  void tellsOfAFailingDiskAndCarriesOn() throws IOException {
    Path later = folder.resolve("later");
    try (BackgroundWriter writer = new BackgroundWriter();
        LiveFolder live = new LiveFolder(later, writer, 1 << 20)) {
      live.append(Table.PEAKS, row(1));
      await().until(() -> writer.trouble().equals("no such file or folder"));
      Files.createDirectory(later);
      live.append(Table.PEAKS, row(2));
    }
    assertThat(Files.readAllLines(later.resolve("peaks.csv"))).hasSize(2).endsWith("2");
  }

  @Test
  void dropsWritesRatherThanWaitForASlowDisk() {
    CompletableFuture<Void> disk = new CompletableFuture<>();
    try (BackgroundWriter writer = new BackgroundWriter()) {
      writer.submit(20 << 20, disk::join);
      assertThat(writer.trouble()).isEmpty();
      writer.submit(20 << 20, disk::join);
      assertThat(writer.trouble()).isEqualTo("the disk is too slow");
      disk.complete(null);
    }
  }
}
