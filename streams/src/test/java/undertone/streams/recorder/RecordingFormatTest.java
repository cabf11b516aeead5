package undertone.streams.recorder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undertone.spectra.BadInputException;
import undertone.spectra.results.Marker;
import undertone.streams.Heard;
import undertone.streams.Recording;
import undertone.streams.SignalInfo;
import undertone.streams.description.Xml;
import undertone.streams.storage.ReadOptions;
import undertone.streams.time.Timeline.Run;
import undertone.streams.xdf.PartHeader;
import undertone.streams.xdf.XdfBuilder;
import undertone.streams.xdf.XdfChunks;
import undertone.streams.xdf.XdfRecording;

/** A recording as each released version wrote it. Add a version; never edit one. */
class RecordingFormatTest {
  private static final String FILE_1 =
      """
      <info><version>1.0</version><undertone><format>%s</format><signal>bed</signal>
      <session>one</session><start>2026-12-19T12:00:00Z</start><part>1</part>
      <rate_hz>100</rate_hz><unit>mV</unit></undertone></info>
      """;

  private static final String EVENTS_1 =
      """
      <info><name>%s</name><type>%s</type><channel_count>%s</channel_count>
      <nominal_srate>0</nominal_srate><channel_format>%s</channel_format></info>
      """;

  @TempDir Path folder;

  private static Xml xml(String text) {
    return Xml.parse(text.getBytes(UTF_8));
  }

  private static List<byte[]> run(double startS) {
    return List.of(XdfChunks.stamped(0, 16).putDouble(startS).putDouble(0).array());
  }

  /** Its stamps show no gap and would put the markers elsewhere: only the verdicts count. */
  private Recording open(int format) throws IOException {
    XdfBuilder xdf = new XdfBuilder(xml(FILE_1.formatted(format)));
    xdf.signal(1, "bed", "EEG", 100);
    xdf.chunks.streamHeader(2, xml(EVENTS_1.formatted("bed-runs", "Runs", 2, "double64")));
    xdf.chunks.streamHeader(
        3, xml(EVENTS_1.formatted("bed-timed-markers", "Markers", 4, "string")));
    xdf.chunks.samples(2, 1, run(0));
    xdf.samples(1, 0, 200, i -> i / 100.0);
    xdf.chunks.samples(2, 1, run(5));
    xdf.samples(1, 200, 300, i -> i / 100.0);
    xdf.marker(3, 0, "move", "event", "1.5", "0.25").marker(3, 0, "awake", "note", "5.5", "0.0");
    xdf.write(folder.resolve("bed-20261219T120000Z-0001.xdf"));
    return XdfRecording.open(folder, ReadOptions.NONE);
  }

  @Test
  void version1OpensWhole() throws IOException {
    try (Recording recording = open(1)) {
      Heard heard = Heard.of(recording, 0);
      assertThat(heard.runs).containsExactly(new Run(0, 0), new Run(200, 5));
      assertThat(heard.channel(0)).hasSize(300).startsWith(0, 1000).endsWith(299_000);
      assertThat(heard.markers)
          .extracting(marker -> marker.kind() + " " + marker.label() + " " + marker.timeS())
          .containsExactly("EVENT move 1.5", "NOTE awake 5.5");
      assertThat(heard.markers).extracting(Marker::durationS).containsExactly(0.25, 0.0);
      assertThat(recording.warnings()).isEmpty();
    }
  }

  @Test
  void version2OpensWholeAndEachSourceIdIsASignal() throws IOException {
    writeVersion2(
        "one",
        1,
        "A",
        xdf -> xdf.marker(4, 77, "move").marker(4, 77, "wait").marker(4, 99, "never placed"));
    writeVersion2(
        "one",
        2,
        "A",
        xdf -> {
          xdf.marker(4, 80, "awake");
          xdf.chunks.samples(
              3,
              3,
              List.of(placing(77, 0, 1.5, 0.25), placing(77, 0, 1.5, 0), placing(80, 1, 2.5, 0)));
        });
    writeVersion2("two", 3, "B", xdf -> {});
    try (Recording recording = XdfRecording.open(folder, ReadOptions.NONE)) {
      Heard heard = Heard.of(recording, 0);
      assertThat(heard.runs).containsExactly(new Run(0, 0), new Run(100, 2));
      assertThat(heard.markers)
          .containsExactly(
              Marker.event(1.5, 0.25, "move"),
              Marker.event(1.5, 0, "wait"),
              new Marker(2.5, 0, "awake", Marker.Kind.NOTE));
      assertThat(recording.signals()).extracting(SignalInfo::name).containsExactly("bed", "bed-2");
      assertThat(List.of(recording.sourceId(0), recording.sourceId(1))).containsExactly("A", "B");
      assertThat(recording.start(0)).contains(Instant.parse("2026-12-19T12:00:00Z"));
    }
  }

  private void writeVersion2(
      String session, int part, String sourceId, Consumer<XdfBuilder> markers) throws IOException {
    XdfBuilder xdf =
        new XdfBuilder(
            xml(
                FILE_1
                    .formatted(2)
                    .replace(">one<", ">" + session + "<")
                    .replace("<part>1", "<part>" + part)));
    xdf.chunks.streamHeader(
        1, XdfBuilder.header("bed", "EEG", 100).xml().with("source_id", sourceId));
    xdf.chunks.streamHeader(2, xml(EVENTS_1.formatted("bed-runs", "Runs", 2, "double64")));
    xdf.chunks.streamHeader(3, xml(EVENTS_1.formatted("bed-placings", "Placings", 4, "double64")));
    xdf.chunks.streamHeader(4, xml(EVENTS_1.formatted("task", "Markers", 1, "string")));
    xdf.chunks.samples(2, 1, run(2 * (part - 1)));
    xdf.samples(1, 0, 100, i -> i / 100.0);
    markers.accept(xdf);
    xdf.write(folder.resolve("bed-20261219T120000Z-000" + part + ".xdf"));
  }

  @SuppressWarnings("ByteBufferBackingArray") // It is allocated on the heap, whole.
  private static byte[] placing(double... values) {
    ByteBuffer sample = XdfChunks.stamped(0, 32);
    Arrays.stream(values).forEach(sample::putDouble);
    return sample.array();
  }

  @Test
  void aLaterVersionIsRefusedWithTheWayOut() {
    assertThatThrownBy(() -> open(PartHeader.FORMAT + 1))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("newer Undertone");
  }
}
