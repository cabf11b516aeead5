package undertone.app.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undertone.app.Known;
import undertone.app.Launched;
import undertone.app.Run;
import undertone.app.Tables;

class StudyTest {
  private static final FileTime LONG_AGO = FileTime.fromMillis(0);

  @TempDir Path folder;
  private Path root;
  private Path out;

  @BeforeEach
  void makeADataSet() throws IOException {
    root = Files.createDirectory(folder.resolve("bids"));
    Files.writeString(root.resolve("dataset_description.json"), "{}");
    out = folder.resolve("out");
  }

  /** Writes a recording in a folder of its own, with its header under the given name. */
  private Path add(String path, Known known) throws IOException {
    Path header = root.resolve(path + ".vhdr");
    return Files.move(known.write(header.getParent()), header);
  }

  private Path subject(int number, Known known) throws IOException {
    return add("sub-0%d/eeg/sub-0%d_task-rest_eeg".formatted(number, number), known);
  }

  private Run run(Object... args) {
    return Run.of(Stream.concat(Stream.of("analyze", "--out", out), Stream.of(args)).toArray());
  }

  private List<String> column(String name) {
    return new Tables(out).rows("summary").stream().map(row -> row.get(name)).toList();
  }

  private String report() throws IOException {
    return Files.readString(out.resolve("report.html"));
  }

  @Test
  void aBidsRootGivesOneSummaryAndNamesTheBadFile() throws IOException {
    Path first =
        add("sub-01/ses-a/eeg/sub-01_ses-a_task-grip_run-2_eeg", new Known(1, 20).withTask());
    subject(2, new Known(1, 20));
    add("derivatives/clean/sub-02/eeg/sub-02_task-rest_eeg", new Known(1, 20));
    Files.writeString(root.resolve("sub-02/eeg/sub-02_task-broken_eeg.edf"), "not a recording");
    Run run = run(root, "--by", "move", "--contrast", "move:rest");
    assertThat(run.status()).isOne();
    assertThat(run.err()).contains("task-broken", "1 of 3 recordings", "no marker is named move");
    assertThat(new Tables(out).text("summary").lines().skip(1))
        .satisfiesExactly(
            row ->
                assertThat(row).startsWith("sub-01_ses-a_task-grip_run-2_eeg,01,a,grip,2,all,ch1,"),
            row ->
                assertThat(row)
                    .startsWith("sub-01_ses-a_task-grip_run-2_eeg,01,a,grip,2,move,ch1,"),
            row -> assertThat(row).startsWith("sub-02_task-rest_eeg,02,,rest,,all,ch1,"));
    assertThat(report()).contains("task-broken", "href=\"./sub-02_task-rest_eeg/report.html\"");
    assertThat(out.resolve("sub-02_task-rest_eeg/contrast.csv")).doesNotExist();

    Path alone = folder.resolve("alone");
    Run.of("analyze", first, "--out", alone, "--by", "move", "--contrast", "move:rest");
    for (String table : List.of("summary.csv", "windows.csv", "contrast.csv")) {
      assertThat(out.resolve(column("recording").get(0)).resolve(table))
          .hasSameTextualContentAs(alone.resolve(table));
    }
  }

  @Test
  void whatSuitsNoRecordingIsRefusedAndNothingIsWritten() throws IOException {
    assertThat(run(root).err()).contains("no EEG or iEEG recording");
    subject(1, new Known(1, 10).withTask());
    for (String flags : List.of("--by grip", "--contrast grip:rest", "--band 2-200")) {
      assertThat(
              run(Stream.concat(Stream.of(root), Stream.of(flags.split(" ", -1))).toArray())
                  .status())
          .isEqualTo(2);
      assertThat(out).doesNotExist();
    }
  }

  @Test
  void oneBandServesAllThatItCan() throws IOException {
    subject(1, new Known(1, 10));
    subject(2, new Known(1, 10));
    slowDown(subject(3, new Known(1, 10)), 80);
    slowDown(subject(4, new Known(1, 10)), 25);
    Run run = run(root, "--model", "power-law");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(column("band_high_hz")).containsExactly("32", "32", "32", "10");
    for (String told : List.of(run.err(), report())) {
      assertThat(told)
          .containsPattern("2-32 Hz throughout.*sub-03_task-rest_eeg allow")
          .containsPattern("sub-04_task-rest_eeg. There, 2-10 Hz");
    }
  }

  private static void slowDown(Path header, int rateHz) throws IOException {
    Files.writeString(
        header,
        Files.readString(header).replace("Interval=4000", "Interval=" + 1_000_000 / rateHz));
  }

  @Test
  void onlyWhatChangedIsAnalysedAgain() throws IOException {
    Path[] headers = new Path[5];
    for (int i = 0; i < headers.length; i++) {
      headers[i] = subject(i, new Known(1, 10));
    }
    run(root);
    String summary = new Tables(out).text("summary");
    String report = report();
    assertThat(redone(root)).isEmpty();
    assertThat(report()).isEqualTo(report);

    Path samples = headers[1].resolveSibling("known.eeg");
    byte[] bytes = Files.readAllBytes(samples);
    bytes[0] ^= 1;
    Files.write(samples, bytes);
    Files.writeString(
        headers[2].resolveSibling("sub-02_task-rest_events.tsv"), "onset\ttrial_type\n1\tx\n");
    Files.writeString(out.resolve("sub-03_task-rest_eeg/finished.json"), "{\"version\":1,");
    Files.writeString(out.resolve("sub-04_task-rest_eeg/summary.csv"), "edited");
    assertThat(redone(root)).containsExactly("01", "02", "03", "04");
    assertThat(new Tables(out).text("summary")).isEqualTo(summary);
    assertThat(redone(root, "--band", "3-30")).hasSize(5);
  }

  /** Runs the study again, and returns the subjects whose tables were written. */
  private List<String> redone(Object... args) throws IOException {
    for (String name : column("recording")) {
      Files.setLastModifiedTime(out.resolve(name).resolve("windows.csv"), LONG_AGO);
    }
    assertThat(run(args).status()).isZero();
    return new Tables(out)
        .rows("summary").stream()
            .filter(
                row ->
                    out.resolve(row.get("recording")).resolve("windows.csv").toFile().lastModified()
                        > 0)
            .map(row -> row.get("subject"))
            .toList();
  }

  @Test
  void aStoppedRunKeepsWhatItFinished() throws IOException {
    subject(1, new Known(1, 10));
    run(root, "--hop", 0.01);
    Path endless = subject(2, new Known(8, 600));
    try (Launched study = Launched.of("analyze", root, "--out", out, "--hop", 0.01)) {
      study.awaitOutput("analysing");
      assertThat(study.terminate()).isOne();
      assertThat(study.output()).contains("run the same command").doesNotContain("failed");
    }
    assertThat(out.toFile().list())
        .containsExactlyInAnyOrder("sub-01_task-rest_eeg", "summary.csv", "report.html");
    Files.delete(endless);
    subject(2, new Known(1, 10));
    Path killed = Files.writeString(out.resolve(".summary.csv.2147483000.partial"), "");
    assertThat(run(root, "--hop", 0.01).err()).contains("1 of them have their results already");
    assertThat(column("subject")).containsExactly("01", "02");
    assertThat(killed).doesNotExist();
  }

  @Test
  void theReportNamesOutliers() throws IOException {
    for (int i = 0; i < 6; i++) {
      Known known = new Known(1, 20);
      double gain = i == 4 ? 10 : 1 + 0.05 * i;
      Arrays.setAll(known.uv[0], sample -> gain * known.uv[0][sample]);
      subject(i, known);
    }
    run(root, "--hop", 4);
    String outliers = report().replaceFirst("(?s).*Outliers</h2>(.*)Recordings</h2>.*", "$1");
    assertThat(outliers).contains("sub-04_task-rest_eeg", "Amplitude").containsOnlyOnce("<a ");
  }

  @Test
  void filesOfOneNameGetFoldersOfTheirOwn() throws IOException {
    Path a = new Known(1, 10).write(folder.resolve("plain/a"));
    Path b = new Known(1, 10).write(folder.resolve("plain/b"));
    assertThat(run(a, a.resolveSibling("known.eeg"), b, a).status()).isZero();
    assertThat(column("recording")).containsExactly("a_known", "b_known");
    assertThat(run(folder.resolve("plain")).err()).contains("2 of them have their results");
  }

  @Test
  void noNameLeadsOutOfTheFolderOrOntoAnother() {
    List<Path> files =
        Stream.of("...edf", "summary.csv.edf", "=a.edf", "x.edf", "X.bdf", "e".repeat(250) + ".edf")
            .map(folder::resolve)
            .toList();
    assertThat(FolderNames.of(files))
        .containsExactly("__", "summary.csv-2", "_a", "x", "X-2", "e".repeat(240));
  }
}
