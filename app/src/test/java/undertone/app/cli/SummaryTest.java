package undertone.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undertone.app.Known;
import undertone.app.Run;
import undertone.app.Tables;

class SummaryTest {
  @TempDir Path folder;
  private String err = "";

  private List<CSVRecord> summary(Path file, Object... flags) {
    Run run = run(file, flags);
    assertThat(run.status()).as(run.err()).isZero();
    return new Tables(folder.resolve("out")).rows("summary");
  }

  private Run run(Path file, Object... flags) {
    Run run =
        Run.of(
            Stream.concat(
                    Stream.of("analyze", file, "--out", folder.resolve("out")), Stream.of(flags))
                .toArray());
    err = run.err();
    return run;
  }

  private static double value(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }

  private static double mean(List<CSVRecord> rows, ToDoubleFunction<CSVRecord> value) {
    return rows.stream().mapToDouble(value).average().orElseThrow();
  }

  @Test
  void steadyNoiseGivesTheTruthWithinItsErrors() throws IOException {
    List<CSVRecord> rows = summary(new Known(48, 60).write(folder), "--hop", 4);
    assertThat(rows.get(0).getParser().getHeaderNames())
        .startsWith(
            "recording,subject,session,task,run,condition,channel,quality,clean_s,exponent,exponent_se,amplitude_log10,amplitude_se,delta_hz,delta_db"
                .split(",", -1));
    assertThat(rows).hasSize(48).allMatch(CSVRecord::isConsistent);
    assertThat(mean(rows, row -> value(row, "clean_s"))).isCloseTo(60, within(1.0));
    assertThat(mean(rows, row -> value(row, "exponent"))).isCloseTo(2, within(0.025));
    assertThat(mean(rows, row -> value(row, "amplitude_log10"))).isCloseTo(1, within(0.015));
    ToDoubleFunction<CSVRecord> z = row -> (value(row, "exponent") - 2) / value(row, "exponent_se");
    assertThat(Math.sqrt(mean(rows, row -> Math.pow(z.applyAsDouble(row), 2))))
        .isBetween(0.5, 1.25);
  }

  @Test
  void driftWidensTheError() throws IOException {
    Known known = new Known(2, 120);
    double[] drifting = known.uv[0];
    for (int i = 0; i < drifting.length; i++) {
      drifting[i] *= Math.pow(2, (double) i / drifting.length);
    }
    List<CSVRecord> rows = summary(known.write(folder), "--hop", 4);
    // The two halves differ by 0.3.
    assertThat(value(rows.get(0), "amplitude_se")).isBetween(0.08, 0.2);
    assertThat(value(rows.get(1), "amplitude_se")).isLessThan(0.03);
  }

  @Test
  void trialsAsShortAsASegmentGiveTheirOwnSpectra() throws IOException {
    List<CSVRecord> rows =
        summary(new Known(1, 120).withTask().write(folder), "--by", "move,rest,grip");
    assertThat(rows).extracting(row -> row.get("condition")).containsExactly("all", "move", "rest");
    assertThat(rows).extracting(row -> row.get("total_s")).containsExactly("120", "60", "60");
    assertThat(value(rows.get(1), "amplitude_log10")).isCloseTo(1.6, within(0.07));
    assertThat(value(rows.get(2), "amplitude_log10")).isCloseTo(1, within(0.07));
    assertThat(err).contains("no marker is named grip");
    assertThat(Files.readString(folder.resolve("out/report.html")))
        .contains(">move</text>", ">rest</text>");
  }

  @Test
  void aRhythmOfOneStageOfAHypnogramStaysThere() throws IOException {
    Known known = new Known(1, 120);
    for (int i = 60 * Known.RATE_HZ; i < known.uv[0].length; i++) {
      double timeS = (double) i / Known.RATE_HZ;
      known.uv[0][i] += 15 * Math.sin(2 * Math.PI * 11 * timeS + 3 * Math.sin(timeS));
    }
    Path stages =
        Files.writeString(
            folder.resolve("stages.tsv"),
            "onset\tduration\ttrial_type\n0\t30\tW\n30\t30\tW\n60\t60\t=N2\n119\t0.5\t<b>\n");
    List<CSVRecord> rows =
        summary(known.write(folder), "--events", stages, "--by", "*", "--hop", 2);
    assertThat(rows)
        .extracting(row -> row.get("condition"))
        .containsExactly("all", "W", "'=N2", "<b>");
    assertThat(rows.get(1).get("alpha_hz")).isEmpty();
    assertThat(value(rows.get(2), "alpha_hz")).isCloseTo(11, within(0.3));
    assertThat(rows.get(3).get("quality")).isEqualTo("missing");
    assertThat(err).contains("no span of <b> holds a segment of 2 s");
    assertThat(Files.readString(folder.resolve("out/report.html"))).doesNotContain("<b>");
  }

  @Test
  void artefactsAreLeftOutAndADeadChannelGetsAReason() throws IOException {
    Known known = new Known(2, 60);
    Arrays.fill(known.uv[0], 20 * Known.RATE_HZ, 40 * Known.RATE_HZ, 30_000);
    Arrays.fill(known.uv[1], 5);
    List<CSVRecord> rows = summary(known.write(folder));
    assertThat(value(rows.get(0), "clean_s")).isBetween(33.0, 40.0);
    assertThat(value(rows.get(0), "exponent")).isCloseTo(2, within(0.15));
    assertThat(rows.get(1).toMap()).containsEntry("quality", "flat").containsEntry("exponent", "");
  }

  @Test
  void aRecordingShorterThanTheWindowGetsItsSummary() throws IOException {
    List<CSVRecord> rows = summary(new Known(16, 5).write(folder));
    assertThat(mean(rows, row -> value(row, "exponent"))).isCloseTo(2, within(0.15));
    assertThat(new Tables(folder.resolve("out")).rows("windows")).isEmpty();
    assertThat(err).contains("fills a window of 8 s");
  }

  @Test
  void epochsGiveASummaryIfTheyHoldASegment() throws IOException {
    Known known = new Known(4, 60);
    Path file = known.write(folder);
    StringBuilder marks = new StringBuilder(Files.readString(folder.resolve("known.vmrk")));
    for (int epoch = 0; epoch < 60; epoch++) {
      marks.append("Mk%d=New Segment,,%d,1,0\n".formatted(epoch + 1, epoch * Known.RATE_HZ + 1));
    }
    Files.writeString(folder.resolve("known.vmrk"), marks);
    assertThat(run(file).status()).isEqualTo(2);
    assertThat(err).contains("longest stretch, of 1 s", "--segment");
    List<CSVRecord> rows = summary(file, "--segment", 1);
    assertThat(mean(rows, row -> value(row, "clean_s"))).isCloseTo(60, within(1.0));
    assertThat(mean(rows, row -> value(row, "exponent"))).isCloseTo(2, within(0.08));
    assertThat(err).doesNotContain("no window has a usable signal");
  }

  @Test
  void epochsWithPausesBetweenThemAreNotCalledUnusable() throws IOException {
    double[] uv = new Known(1, 24).uv[0];
    StringBuilder table = new StringBuilder("time,C3\n");
    for (int i = 0; i < uv.length; i++) {
      int epoch = i / (2 * Known.RATE_HZ);
      table.append(6 * epoch + (double) i / Known.RATE_HZ).append(',').append(uv[i]).append('\n');
    }
    List<CSVRecord> rows = summary(Files.writeString(folder.resolve("epochs.csv"), table));
    assertThat(mean(rows, row -> value(row, "exponent"))).isCloseTo(2, within(0.3));
    assertThat(err).contains("summary.csv does not need one").doesNotContain("usable signal");
  }

  @Test
  void labelsThatAreAllAbsentAreRefused() throws IOException {
    assertThat(run(new Known(1, 10).withTask().write(folder), "--by", "Move").status())
        .isEqualTo(2);
    assertThat(err).contains("those present are rest, move");
    assertThat(folder.resolve("out")).doesNotExist();
  }
}
