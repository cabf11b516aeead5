package undertone.app.stored;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LiveFolderTest {
  private final List<String> warnings = new CopyOnWriteArrayList<>();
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
        LiveFolder live = new LiveFolder(() -> folder, writer, 1, 1000, warnings::add)) {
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
  void rowsWaitForAFailingDiskAndAHoleIsToldAndListed() throws IOException {
    Path later = folder.resolve("later");
    try (BackgroundWriter writer = new BackgroundWriter();
        LiveFolder live = new LiveFolder(() -> later, writer, 1 << 20, 150, warnings::add)) {
      IntStream.rangeClosed(1, 9).forEach(number -> live.append(Table.PEAKS, row(number)));
      await().until(() -> writer.trouble().equals("no such file or folder"));
      assertThat(live.loss()).isEqualTo("its tables lack the rows from 1 to 9 s");
      Files.createDirectory(later);
      await().until(() -> live.loss().contains("from 4 to 9 s"));
      live.append(Table.PEAKS, row(10));
    }
    assertThat(Files.readAllLines(later.resolve("peaks.csv")))
        .hasSize(5)
        .endsWith("1", "2", "3", "10");
    assertThat(later.resolve("missing-rows.csv")).hasContent("from_s,to_s\n4,9");
    assertThat(warnings).singleElement().asString().contains("from 4 to 9 s", "analyze");
  }

  @Test
  void dropsRowsRatherThanWaitForASlowDisk() {
    CompletableFuture<Path> disk = new CompletableFuture<>();
    try (BackgroundWriter writer = new BackgroundWriter();
        LiveFolder live = new LiveFolder(disk::join, writer, 1 << 20, 1, warnings::add)) {
      live.append(Table.PEAKS, row(1));
      assertThat(writer.trouble()).isEmpty();
      live.append(Table.PEAKS, row(2));
      assertThat(writer.trouble()).isEqualTo("the disk is too slow");
      disk.complete(folder);
    }
  }
}
