package undertone.app.resume;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undertone.dashboards.alarms.SavedAlarms;
import undertone.dashboards.history.TierRows;

class SavedFilesTest {
  @TempDir Path folder;

  /** A file of version 1, which is never edited. */
  private static byte[] firstJournal() throws IOException {
    try (InputStream in =
        SavedFilesTest.class.getResourceAsStream("/undertone/app/stored/journal-1.jsonl")) {
      return in.readAllBytes();
    }
  }

  private List<Journal.Line> read(byte[] bytes) throws IOException {
    Files.write(folder.resolve(Journal.NAME), bytes);
    return new Journal(folder, "bed 1").read();
  }

  @Test
  void theFirstVersionOfTheJournalOpensWholeAndALaterOneIsRefused() throws IOException {
    List<Journal.Line> lines = read(firstJournal());
    assertThat(lines).hasSize(6);
    assertThat(lines.get(1).marker().label()).isEqualTo("Propofol, 2 µg/ml\n");
    Journal.State state = lines.get(4).state();
    assertThat(state.zero()).isEqualTo(Instant.parse("2027-01-05T21:30:00.123Z"));
    assertThat(state.alarms().baselines().get("steeper exponent"))
        .containsEntry("C3", new SavedAlarms.Baseline(1.25, 60));
    assertThat(state.alarms().standing().get(0).acknowledgedOn()).containsExactly("C3");
    assertThatThrownBy(
            () -> read("{\"format\":\"undertone-journal\",\"version\":2}\n".getBytes(UTF_8)))
        .hasMessageContaining("newer Undertone");
  }

  @Test
  void aJournalCutAtAnyByteIsThatOfAnEarlierMomentAndCanBeWrittenOn() throws IOException {
    byte[] whole = firstJournal();
    List<Journal.Line> all = read(whole);
    int lines = 0;
    for (int length = 1; length <= whole.length; length++) {
      lines += whole[length - 1] == '\n' ? 1 : 0;
      assertThat(read(Arrays.copyOf(whole, length)))
          .isEqualTo(all.subList(0, Math.max(0, lines - 1)));
    }
    List<Journal.Line> left = read(Arrays.copyOf(whole, whole.length - 3));
    Journal journal = new Journal(folder, "bed 1");
    journal.write(List.of(), () -> left);
    journal.write(List.of(Journal.Line.until(125)), List::of);
    assertThat(journal.read()).isEqualTo(all);
  }

  /** Buckets of 2 s in three slots. Each row holds its own time, and -1. */
  private static TierRows tier(double... timesS) {
    float[][] rows =
        DoubleStream.of(timesS).mapToObj(t -> new float[] {(float) t, -1}).toArray(float[][]::new);
    return new TierRows("windows", 2, 3, List.of("C3", "C4"), List.of("exponent"), timesS, rows);
  }

  @Test
  void aRingKeepsItsNewestRowsAndLosesOnlyThoseThatAreCutOrTorn() throws IOException {
    RingFile ring = new RingFile(folder, tier(1, 2));
    ring.update(tier(2, 3, 5));
    ring.update(tier(5, 7, 9));
    Path file = folder.resolve("windows-2000ms.rows");
    assertThat(RingFile.read(file).orElseThrow())
        .usingRecursiveComparison()
        .isEqualTo(tier(5, 7, 9));

    byte[] whole = Files.readAllBytes(file);
    int rowBytes = 20;
    for (int length = 0; length < whole.length; length++) {
      Optional<TierRows> cut = RingFile.read(Files.write(file, Arrays.copyOf(whole, length)));
      int rows = Math.max(0, length - (whole.length - 3 * rowBytes)) / rowBytes;
      assertThat(cut.map(found -> found.timesS().length).orElse(0)).isEqualTo(rows);
    }
    whole[whole.length - 6] ^= 1;
    assertThat(RingFile.read(Files.write(file, whole)).orElseThrow().timesS())
        .containsExactly(7, 9);
  }

  @Test
  void theFirstVersionOfATrendFileOpens() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("old.rows"),
            """
            {"format":"undertone-trend","version":1,"table":"windows","bucket_s":2.0,"slots":3,"channels":["C3","C4"],"series":["exponent"]}
            """);
    Files.write(
        file,
        HexFormat.of().parseHex("401400000000000040a00000bf800000c6c9134c"),
        StandardOpenOption.APPEND);
    assertThat(RingFile.read(file).orElseThrow()).usingRecursiveComparison().isEqualTo(tier(5));
  }

  @Test
  void timeGoesOnByTheWallClockButNeverBack() {
    Instant zero = Instant.parse("2027-01-05T21:30:00Z");
    assertThat(new TimeAxis(() -> zero.plusSeconds(500), zero, 100).begin().timeS()).isEqualTo(500);
    assertThat(new TimeAxis(() -> zero.minusSeconds(3600), zero, 100).begin())
        .isEqualTo(new TimeAxis.Start(zero.plusSeconds(101), 101));
  }

  @Test
  void bedsWhoseNamesNoFileCanHoldKeepTheirPatientsApart() throws IOException {
    Path second = new PatientFolders(folder, "床一").current(true);
    assertThat(second).isDirectory().hasParent(folder);
    assertThat(new PatientFolders(folder, "床一").current(false)).isEqualTo(second);
    assertThat(new PatientFolders(folder, "床二").current(false)).isEqualTo(folder);
  }
}
