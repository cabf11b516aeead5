package undertone.app.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undertone.app.Tables;
import undertone.spectra.BadInputException;
import undertone.streams.ChannelInfo;
import undertone.streams.SignalInfo;
import undertone.streams.channels.ChannelTypes;

class PlannerTest {
  private static final double NONE = Double.NaN;

  private static SignalInfo signal(
      ChannelInfo.Type type, double rateHz, double highPassHz, double lowPassHz) {
    List<ChannelInfo> channels =
        List.of(
            ChannelInfo.of("Fc5.", type, "uV"),
            ChannelInfo.of("ECG", ChannelInfo.Type.OTHER, "mV"),
            new ChannelInfo("C3", type, "uV", true, NONE, NONE, NONE),
            ChannelInfo.of("C4", type, "uV"));
    return new SignalInfo("s", rateHz, channels, highPassHz, lowPassHz, 50, 0);
  }

  private static Plan scalp(String settings) {
    return Tables.plan(signal(ChannelInfo.Type.EEG, 250, NONE, NONE), settings);
  }

  @ParameterizedTest
  @CsvSource({
    "EEG, 250, NaN, NaN, '', 2-40",
    "INTRACRANIAL, 1000, NaN, NaN, '', 4-200",
    "INTRACRANIAL, 250, NaN, NaN, '', 4-100",
    "EEG, 250, 1.6, 30, '', 3.2-20",
    "EEG, 250, NaN, 30, 'roll-off = \"2@30\"', 2-40",
    "EEG, 250, NaN, 30, band = 1-45, 1-45",
    "EEG, 250, NaN, NaN, window = 1, 4-40"
  })
  void onlyADefaultBandAdapts(
      ChannelInfo.Type type,
      double rateHz,
      double highPassHz,
      double lowPassHz,
      String settings,
      String band) {
    assertThat(
            Tables.plan(signal(type, rateHz, highPassHz, lowPassHz), settings)
                .spec()
                .fit()
                .bandHz()
                .text())
        .isEqualTo(band);
  }

  @Test
  void warnsOfADeclaredFilterInsideAChosenBand() {
    assertThat(Tables.plan(signal(ChannelInfo.Type.EEG, 250, NONE, 30), "band = 1-45").notices())
        .anyMatch(text -> text.contains("low-pass filter at 30 Hz"));
  }

  private static Plan labelled(String labels, String settings) {
    List<ChannelInfo> channels =
        Stream.of(labels.split(" ", -1))
            .map(label -> ChannelInfo.of(label, ChannelInfo.Type.EEG, "uV"))
            .toList();
    return Tables.plan(SignalInfo.of("s", 500, ChannelTypes.guess(channels)), settings);
  }

  @Test
  void onlyTheAnalysedChannelsFiltersCount() {
    SignalInfo signal =
        SignalInfo.of(
            "s",
            250,
            List.of(
                ChannelInfo.of("C3", ChannelInfo.Type.EEG, "uV").filtered(0.3, 70),
                ChannelInfo.of("C4", ChannelInfo.Type.EEG, "uV").filtered(0.3, 15),
                ChannelInfo.of("LAT", ChannelInfo.Type.OTHER, "uV").filtered(10, 100)));
    assertThat(Tables.plan(signal, "exclude = [C4]").spec().fit().bandHz().text())
        .isEqualTo("2-40");
    Plan both = Tables.plan(signal, "");
    assertThat(both.spec().fit().bandHz().text()).isEqualTo("2-10");
    assertThat(both.notices()).anyMatch(text -> text.contains("15 Hz is declared only for C4"));
  }

  @Test
  void saysWhatWasLeftOutAndWhichPresetWasTakenAndWhy() {
    Plan depth = labelled("A'1 A'2 A'3 EKG Therm", "");
    assertThat(depth.outline())
        .contains("3 channels", "scalp preset, since no channel is declared");
    assertThat(depth.notices())
        .anyMatch(text -> text.contains("--preset ecog"))
        .anyMatch(
            text ->
                text.endsWith(
                    "EKG (labelled as a heart lead); Therm (labelled as a breathing sensor)"));
    assertThat(labelled("A'1 A'2 A'3", "preset = scalp").notices()).isEmpty();
    assertThat(labelled("ECoG1 ECoG2", "unit = nV").outline()).contains("ecog preset, since");
  }

  @Test
  void bipolarChannelsAreNotDerivedAgain() {
    assertThatThrownBy(() -> labelled("Fp1-F7 F7-T7 T7-P7", "montage = bipolar"))
        .hasMessageContainingAll("bipolar already", "--montage none");
    assertThat(labelled("Fp1-F7 F7-T7 T7-P7", "montage = average").notices())
        .singleElement()
        .asString()
        .contains("bipolar already");
  }

  @Test
  void defaultsFollowTheUsersOwnValues() {
    assertThat(scalp("band = 0.25-10").spec().segmentS()).isEqualTo(8);
    assertThat(scalp("segment = 10").spec().windowS()).isEqualTo(20);
    assertThat(scalp("band = 25-100").spec().fit().amplitudeAtHz()).isEqualTo(50);
    assertThat(scalp("").settings().text("mains")).isEqualTo("50");
  }

  @Test
  void leavesOutWhatIsNotNeuralOrIsBadUnlessAsked() {
    assertThat(scalp("").labels()).containsExactly("Fc5.", "C4");
    assertThat(scalp("exclude = [fc5]").labels()).containsExactly("C4");
    assertThat(scalp("channels = [\"2-3\"]").labels()).containsExactly("ECG", "C3");
  }

  @Test
  void readsARollOffTableInAnyKindOfGain(@TempDir Path folder) throws IOException {
    for (String table :
        List.of(
            "frequency_hz,power_gain\n1,1\n100,0.25",
            "Frequency (Hz);gain_db\n1;0\n100;-6,0206",
            "hz,amplitude_gain\n1,1\n100,0.5")) {
      Path file = Files.writeString(folder.resolve("amplifier.csv"), table);
      assertThat(RollOffTable.read(file).response().powerGain(100)).isCloseTo(0.25, within(1e-4));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "band = 2-200|Nyquist",
        "window = 0.1|too short",
        "band = 1-40, segment = 0.5|2 s",
        "exclude = [1, 4]|no EEG or ECoG channel"
      })
  void refusesWhatTheStreamCannotGive(String settings, String message) {
    assertThatThrownBy(() -> scalp(settings))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
