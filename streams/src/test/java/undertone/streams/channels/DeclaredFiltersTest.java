package undertone.streams.channels;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undertone.streams.ChannelInfo;

class DeclaredFiltersTest {
  @ParameterizedTest
  @CsvSource({
    "LowPass: 30 Hz HighPass: 0.3 Hz, 0.3, 30, NaN",
    "high-pass 0.5Hz; low pass 70Hz; notch 50Hz, 0.5, 70, 50",
    "0.5 Hz highpass 35 Hz lowpass, 0.5, 35, NaN",
    "LFF=1 HFF=70 NF=60, 1, 70, 60",
    "Low cutoff 0.1 Hz High cutoff 1 kHz, 0.1, 1000, NaN",
    "Bandpass 0.5-70 Hz, 0.5, 70, NaN",
    "0.3Hz - 35Hz, 0.3, 35, NaN",
    "DC-200Hz, NaN, 200, NaN",
    "HP:0.1HzLP:75HzN:50Hz, 0.1, 75, 50",
    "HP:1.6e-1 LP:4th order 40Hz 24dB, 0.16, 40, NaN",
    "TC 0.159155 s, 1, NaN, NaN",
    "HP:-1.000 LP:-1.000 N:0, NaN, NaN, NaN",
    "HP:DC LP:417 Hz Notch 48-52 Hz, NaN, 417, NaN",
    "HP:0.5Hz LP:100Hz [enhanced cassette BW], 0.5, 100, NaN",
    "Hold during 2 seconds, NaN, NaN, NaN",
    "No filtering, NaN, NaN, NaN"
  })
  void filtersAreReadHoweverTheyAreWorded(
      String text, double highPassHz, double lowPassHz, double mainsHz) {
    DeclaredFilters read = DeclaredFilters.ofPrefiltering(text);
    assertThat(
            new double[] {
              Math.rint(1e4 * read.highPassHz()) / 1e4, read.lowPassHz(), read.mainsHz()
            })
        .containsExactly(highPassHz, lowPassHz, mainsHz);
  }

  @Test
  void swappedCornersArePutRightWithAWarning() {
    List<String> warnings = new ArrayList<>();
    List<ChannelInfo> channels =
        DeclaredFilters.assign(
            List.of(DeclaredFilters.ofPrefiltering("HP:70Hz LP:0.5Hz")),
            List.of(ChannelInfo.of("C3", ChannelInfo.Type.EEG, "uV")),
            warnings);
    assertThat(DeclaredFilters.of(channels.get(0)))
        .isEqualTo(new DeclaredFilters(0.5, 70, Double.NaN));
    assertThat(warnings).singleElement().asString().contains("C3", "swapped");
  }
}
