package undertone.streams.xdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undertone.streams.ChannelInfo;
import undertone.streams.Heard;
import undertone.streams.Recording;
import undertone.streams.SignalInfo;
import undertone.streams.description.SignalLayout;
import undertone.streams.description.StreamHeader;
import undertone.streams.files.Recordings;
import undertone.streams.storage.ReadOptions;

/** Streams with the traits of particular devices' LSL programs. */
class DeviceStreamsTest {
  @TempDir Path folder;

  private Path file(StreamHeader header) throws IOException {
    XdfBuilder xdf = new XdfBuilder();
    xdf.chunks.streamHeader(1, header.xml());
    return xdf.samples(1, 0, 5000, i -> i / 100.0).write(folder.resolve("a.xdf"));
  }

  @ParameterizedTest
  @CsvSource({
    "scaling_factor, 0.100000, 14.4",
    "scalingfactor, 0.5, 72",
    "ScalingFactor, 2, 288",
    "scaling_factor, 0, 144",
    "scaling_factor, none, 144"
  })
  void aScalingFactorIsApplied(String name, String factor, double uv) throws IOException {
    StreamHeader header = XdfBuilder.header("amp", "EEG", 100);
    header.desc().at("channels", "channel").with(name, factor);
    try (Recording recording = Recordings.open(file(header), ReadOptions.NONE)) {
      assertThat(Heard.of(recording, 0).channel(0)[144]).isCloseTo(uv, within(1e-9));
    }
  }

  @ParameterizedTest
  @CsvSource({"20, 20", "50, NaN"})
  void mneLslsFiltersAreRead(double declaredHz, double lowPassHz) {
    StreamHeader header = XdfBuilder.header("amp", "eeg", 100);
    header.desc().add("filters").with("highpass", 0.5).with("lowpass", declaredHz);
    SignalInfo info = SignalLayout.of(header, "amp", null, Double.NaN).info();
    assertThat(List.of(info.highPassHz(), info.lowPassHz())).containsExactly(0.5, lowPassHz);
  }

  @Test
  void eachChannelsOwnFilterSurvivesBeingSentAndRecorded() {
    ChannelInfo wide = ChannelInfo.of("C3", ChannelInfo.Type.EEG, "microvolts");
    SignalInfo info =
        SignalInfo.of(
            "s",
            100,
            List.of(
                wide, ChannelInfo.of("X1", ChannelInfo.Type.EEG, "microvolts").filtered(10, 40)));
    assertThat(SignalLayout.of(SignalLayout.describe(info, "s"), "s", null, Double.NaN).info())
        .isEqualTo(info);
  }

  @Test
  void aCompressedFileReadsAsThePlainOneAndACutOneAsFarAsItGoes() throws IOException {
    Path plain = file(XdfBuilder.header("amp", "EEG", 100));
    Path packed = folder.resolve("a.xdfz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      Files.copy(plain, out);
    }
    byte[] bytes = Files.readAllBytes(packed);
    Path cut = Files.write(folder.resolve("cut.xdf.gz"), Arrays.copyOf(bytes, bytes.length - 4));
    for (Path file : List.of(packed, cut)) {
      try (Recording recording = Recordings.open(file, ReadOptions.NONE)) {
        assertThat(Heard.of(recording, 0).channel(0)).hasSize(5000).endsWith(4999);
        assertThat(recording.warnings()).hasSize(file.equals(cut) ? 1 : 0);
      }
    }
  }
}
