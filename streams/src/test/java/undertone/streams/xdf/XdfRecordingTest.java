package undertone.streams.xdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undertone.spectra.BadInputException;
import undertone.spectra.results.Marker;
import undertone.streams.Heard;
import undertone.streams.Recording;
import undertone.streams.SignalInfo;
import undertone.streams.description.Xml;
import undertone.streams.files.Recordings;
import undertone.streams.storage.ReadOptions;
import undertone.streams.time.Timeline.Run;

class XdfRecordingTest {
  private final XdfBuilder xdf = new XdfBuilder().signal(1, "amp", "EEG", 100);
  private Path file;

  @BeforeEach
  void name(@TempDir Path folder) {
    file = folder.resolve("test.xdf");
  }

  private Recording open() throws IOException {
    return Recordings.open(xdf.write(file), ReadOptions.NONE);
  }

  private Recording open(byte[] bytes) throws IOException {
    return XdfRecording.open(Files.write(file, bytes), ReadOptions.NONE);
  }

  private static double[] numbers(int from, int to) {
    return IntStream.range(from, to).asDoubleStream().toArray();
  }

  @Test
  void aHoleStaysAndOmittedStampsAreDeduced() throws IOException {
    xdf.markerStream(2, 1, 0).marker(2, 68, "after");
    xdf.samples(1, 0, 500, i -> i == 0 ? 50 : Double.NaN).samples(1, 500, 900, i -> 60 + i / 100.0);
    Recording recording = open();
    Heard heard = Heard.of(recording, 0);
    assertThat(heard.channel(0)).isEqualTo(numbers(0, 900));
    assertThat(heard.runs).containsExactly(new Run(0, 0), new Run(500, 15));
    assertThat(heard.markers).containsExactly(Marker.event(18, 0, "after"));
    assertThat(recording.durationS(0)).isEqualTo(19);
    assertThat(recording.warnings()).isEmpty();
  }

  @Test
  void seekingFindsTheSampleFarIntoALargeFile() throws IOException {
    for (int from = 0; from < 600_000; from += 1000) {
      xdf.samples(1, from, from + 1000, i -> i == 0 ? 7 : Double.NaN);
    }
    Heard heard = new Heard(open().open(0, 5432.105)).untilSamples(1000);
    assertThat(heard.runs).containsExactly(new Run(0, 5432.11));
    assertThat(heard.channel(0)).startsWith(numbers(543_211, 544_211));
  }

  @ParameterizedTest
  @CsvSource({"-9000", "9000", "-15"})
  void offsetsAlignTwoComputersAcrossAResetOfOne(double resetS) throws IOException {
    xdf.markerStream(2, 1, 0).offset(2, 0, 100);
    for (int s = 0; s < 60; s += 5) {
      // The recorder's clock reads 100 at the first sample. The sender is away for 20 s.
      double offsetS = s < 30 ? -9900 : -9900 - resetS;
      double startS = 100 + (s < 30 ? 0 : 20) - offsetS;
      xdf.samples(1, s * 100, s * 100 + 500, i -> startS + i / 100.0);
      xdf.offset(1, startS + s + 5, offsetS + (s == 15 ? 0.3 : 0));
    }
    xdf.marker(2, 19, "a").marker(2, 66, "b");
    Heard heard = Heard.of(open(), 0);
    assertThat(heard.runs).containsExactly(new Run(0, 0), new Run(3000, 50));
    assertThat(heard.markers).containsExactly(Marker.event(19, 0, "a"), Marker.event(66, 0, "b"));
  }

  @Test
  void whereTheClockShowsATimeTwiceTheMarkersPlaceInTheFileDecides() throws IOException {
    xdf.markerStream(2, 1, 0).samples(1, 0, 1000, i -> i / 100.0).marker(2, 8, "first");
    xdf.samples(1, 1000, 2000, i -> (i - 1000) / 100.0).marker(2, 8, "second");
    xdf.samples(1, 2000, 2200, i -> (i - 1000) / 100.0);
    Recording recording = open();
    assertThat(recording.markers(0)).extracting(Marker::timeS).containsExactly(8.0, 18.0);
    assertThat(recording.warnings()).singleElement().asString().contains("jump back");
  }

  @Test
  void oddStreamsBesideTheSignalDoNotStopIt() throws IOException {
    XdfBuilder odd = new XdfBuilder().signal(7, "amp", "ACC", 50).signal(1, "amp", "EEG", 100);
    odd.signal(8, "amp", "PPG", 64).signal(9, "amp", "EEG", 100).signal(5, "codes", "Markers", 0);
    odd.markerStream(2, 2, 0).markerStream(3, 1, 10).markerStream(4, 1, 0).markerStream(6, 1, 0);
    odd.marker(2, 1, "left", "hand")
        .marker(3, 2, "on")
        .marker(3, 2.1, "on")
        .marker(6, 1.7e9, "far");
    odd.samples(5, 33, 34, i -> 3).samples(7, 0, 9, i -> i / 50.0);
    odd.samples(1, 0, 400, i -> i / 100.0).samples(9, 0, 9, i -> i / 100.0);
    Recording recording = open(odd.chunks.take());
    assertThat(recording.signals())
        .extracting(SignalInfo::name)
        .containsExactly("amp", "amp-2", "amp/ACC");
    assertThat(Heard.of(recording, 0).samples).hasSize(400);
    assertThat(recording.markers(0))
        .containsExactly(
            Marker.event(1, 0, "left/hand"), Marker.event(2, 0, "on"), Marker.event(3, 0, "33"));
    assertThat(recording.warnings()).anyMatch(text -> text.matches("m6: .*another clock.*"));
  }

  @Test
  void aWrongRateIsToldAndCanBeCorrected() throws IOException {
    xdf.samples(1, 0, 1100, i -> i / 55.0);
    assertThat(open().warnings()).singleElement().asString().contains("--rate 55.0");
    Recording corrected = Recordings.open(file, new ReadOptions(null, 55, null));
    assertThat(corrected.durationS(0)).isCloseTo(20, within(1e-9));
    assertThat(corrected.warnings()).isEmpty();
  }

  @Test
  void aFileCutAtAnyByteGivesItsWholeChunksAndOneWarning() throws IOException {
    byte[] headers = xdf.chunks.take();
    for (int from = 0; from < 15; from += 5) {
      xdf.samples(1, from, from + 5, i -> i / 100.0);
    }
    byte[] body = xdf.chunks.take();
    byte[] footer = xdf.chunks.streamFooter(1, new Xml("info").with("sample_count", 15)).take();
    footer[footer.length - 3] = '<';
    var whole = XdfChunks.buffer(headers.length + body.length + footer.length);
    byte[] bytes = new byte[whole.capacity()];
    whole.put(headers).put(body).put(footer).get(0, bytes);
    for (int cut = headers.length; cut <= bytes.length; cut++) {
      Recording recording = open(Arrays.copyOf(bytes, cut));
      int chunks = Math.min(3, (cut - headers.length) / (body.length / 3));
      int soundTo = headers.length + chunks * body.length / 3;
      assertThat(chunks == 0 ? new double[0] : Heard.of(recording, 0).channel(0))
          .isEqualTo(numbers(0, 5 * chunks));
      assertThat(recording.warnings().stream().filter(text -> !text.contains("no samples")))
          .hasSize(cut == soundTo || cut == bytes.length ? 0 : 1)
          .allMatch(text -> text.contains("byte " + soundTo));
    }
  }

  @Test
  void readingResumesAtTheBoundaryAfterDamage() throws IOException {
    xdf.samples(1, 0, 300, i -> i / 100.0).samples(1, 300, 600, i -> i / 100.0).chunks.boundary();
    byte[] bytes = xdf.samples(1, 600, 900, i -> i / 100.0).chunks.take();
    Arrays.fill(bytes, bytes.length / 2, bytes.length / 2 + 50, (byte) 0x77);
    Recording recording = open(bytes);
    Heard heard = Heard.of(recording, 0);
    assertThat(heard.runs).containsExactly(new Run(0, 0), new Run(300, 6));
    assertThat(heard.channel(0)).endsWith(numbers(600, 900));
    assertThat(recording.warnings()).singleElement().asString().contains("damaged from byte");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<?xml version=\"1.0\"?><info><name>amp</name> | <!DOCTYPE a [<!ENTITY b \"cccccccc\">]><info> | entities",
        "<type>EEG</type><channel_count>1 | <channel_count>20000000000000000 | channel_count",
        "srate>100< | srate>-10< | nominal_srate",
        "float32 | float16 | channel_format"
      })
  void anImpossibleHeaderIsRefusedByName(String good, String bad, String named) {
    String text = new String(xdf.chunks.take(), StandardCharsets.ISO_8859_1);
    String padded = bad + " ".repeat(good.length() - bad.length());
    byte[] bytes = text.replace(good, padded).getBytes(StandardCharsets.ISO_8859_1);
    assertThatThrownBy(() -> open(bytes))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("test.xdf", named);
  }

  @Test
  void absurdLengthsAreNeverAllocated() throws IOException {
    xdf.samples(1, 0, 9, i -> i / 100.0).chunks.samples(1, Integer.MAX_VALUE, List.of(new byte[5]));
    assertThat(Heard.of(open(), 0).samples).hasSize(9);
    assertThatThrownBy(
            () -> open(new byte[] {'X', 'D', 'F', ':', 8, 0, 0, 0, 0, 0, 0, 0, 64, 1, 0}))
        .hasMessageContaining("holds no stream");
    assertThatThrownBy(() -> Xml.parse("<a>".repeat(100).getBytes(StandardCharsets.UTF_8)))
        .hasMessageContaining("64 levels");
  }

  @Test
  void anyChangeOfBytesGivesARecordingOrARefusal() throws IOException {
    xdf.markerStream(2, 2, 0).marker(2, 0.1, "a", "b").offset(1, 0, 1).offset(2, 0, 1);
    byte[] good = xdf.samples(1, 0, 40, i -> i / 100.0).chunks.take();
    Random random = new Random(1);
    int opened = 0;
    for (int trial = 0; trial < 1000; trial++) {
      byte[] bytes = good.clone();

      for (int change = 0; change <= trial % 3; change++) {
        bytes[4 + random.nextInt(bytes.length - 4)] = (byte) random.nextInt();
      }
      try {
        Recording recording = open(bytes);
        if (!recording.signals().isEmpty()) {
          assertThat(Heard.of(recording, 0).markers).allMatch(m -> Double.isFinite(m.timeS()));
          opened++;
        }
      } catch (BadInputException refusal) {
        assertThat(refusal.getMessage()).isNotBlank();
      }
    }
    assertThat(opened).isGreaterThan(300);
  }
}
