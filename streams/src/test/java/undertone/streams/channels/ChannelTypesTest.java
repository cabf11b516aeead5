package undertone.streams.channels;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import undertone.streams.ChannelInfo;
import undertone.streams.SignalInfo;

/** In these lists a channel is {@code label} or {@code label=type}, and ! marks those left out. */
class ChannelTypesTest {
  private final List<String> warnings = new ArrayList<>();

  private List<ChannelInfo> typed(String list, String unit) {
    List<ChannelInfo> channels = new ArrayList<>();
    List<String> types = new ArrayList<>();
    for (String entry : list.split(";", -1)) {
      String[] parts = (entry.replace("!", "") + "=").split("=", -1);
      channels.add(ChannelInfo.of(parts[0], ChannelInfo.Type.EEG, unit));
      types.add(parts[1]);
    }
    return ChannelTypes.declare(ChannelTypes.guess(channels), types, "it", warnings);
  }

  private static void assertLeftOut(String list, List<ChannelInfo> channels) {
    assertThat(channels.stream().map(c -> (c.neural() ? "" : "!") + c.label()))
        .containsExactly(list.replaceAll("=[^;]*", "").split(";", -1));
    assertThat(channels).allMatch(c -> c.neural() == c.reason().text().isEmpty());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "C4-M1;!E1-M2;!E2:M1;!LAT;!RAT;!LLeg;!Leg/R;!ChinL;!cchin_l;!Chin1-Chin2;!Therm;!Thermistor",
        "C3-A2;!Nasal Pressure;!Cannula;!CPAP;!Abdo;!ABDO RES;!Thoracic;!Snoring;!Pulse;!MK;!XFlow;!LOC-A2",
        "C3;C4;M1;M2;!E1;!E2;!LAT1;!LAT2;!RAT1-RAT2;!SpO2;!Sp02;!EtCO2;!Position;!Light;!Tibialis L",
        "EEG FP1-REF;EEG SP1-REF;EEG 26-REF;!EEG EKG1-REF;!EEG ROC-REF;!EEG Effort-Ref;!PHOTIC-REF;!IBI",
        "Fp1;C3-AVR;Cz-LA;BIS EEG;!ABP;!ART;!ICP;!CVP;!II;!aVR;!Pleth;!Resp oro-nasal;!Temp rectal;!ERG left",
        "E1;E2;E3;E129;E256;Cz",
        "E1-E2;E2-E3;A1-A2;A2-A3",
        "C4-M1;E1;LAT1;LOC3;TEMP2;ACC1",
        "ELG;ERG;PR1;PR'1;ACC1;ACC'1",
        "Fz;Cz;M1;LAT1;LAT2;LAT3;LAT4;PPG1;PPG2;PPG3;PPG4;!EKG1;!DC01;!POL DC02",
        "EXG Channel 0;17;Right AUX;POL LA1;Micro1;Mid temporal;Hipp body 1;!AUX1;!AUX2;!AUX3;!AUX4;!VEOGu;!acc_x",
        "A1;!EXG1;!Erg1;!Status;!STI 014;!SampleIndex;!Counter;!Interpolate;!triggerStream;!GyroX;!ERG",
      })
  void labelsAreReadAmongTheirNeighbours(String list) {
    assertLeftOut(list, typed(list, "uV"));
  }

  @ParameterizedTest
  @CsvSource({
    "ERG=EEG;!LAT=EEG;!Chin=EEG;!ECG=EEG;!Status=TRIG, 0",
    "LAT=SEEG;ACC=SEEG;!Pulse=SEEG;!EKG=SEEG, 0",
    "LAT=EEG;AUX1=EEG;!X1=EOG;!Cz=MISC;!ECG=EEG, 1",
    "EMG1=EEG;!EMG2=EMG;X2=wobble, 1"
  })
  void aDeclaredTypeBeatsAGuessUnlessAllWereGivenItAlike(String list, int doubts) {
    assertLeftOut(list, typed(list, "uV"));
    assertThat(warnings).hasSize(doubts);
  }

  @Test
  void unitsTell() {
    assertLeftOut("!Cz;!C3", typed("Cz=EEG;C3=EOG", "µS"));
    assertLeftOut("LAT1;left;!acc1", typed("LAT1;left;acc1", ""));
    List<ChannelInfo> mixed =
        List.of(
            ChannelInfo.of("AF3", ChannelInfo.Type.EEG, "uV"),
            ChannelInfo.of("Filled", ChannelInfo.Type.EEG, ""),
            ChannelInfo.of("ch3", ChannelInfo.Type.EEG, ""));
    assertLeftOut("AF3;!Filled;ch3", ChannelTypes.guess(mixed));
  }

  @Test
  void implantsAreKnownByLabelTypeOrTransducer() {
    assertThat(typed("ECOG_RIGHT_0=EEG;ECoG 3;sEEG A1;LFP0;G1=ECoG", "uV"))
        .allMatch(c -> c.type() == ChannelInfo.Type.INTRACRANIAL);
    assertThat(ChannelTypes.declareTransducers(typed("LAT", "uV"), List.of("depth electrode")))
        .allMatch(c -> c.type() == ChannelInfo.Type.INTRACRANIAL);
  }

  @ParameterizedTest
  @CsvSource({
    "C3;!X1;!X2;X3, 'AgAgCl electrode;ECG electrode;Oral-nasal thermistors;Active Electrode, pin type'",
    "C3;C4;X1, ECG electrode;ECG electrode;ECG electrode",
    "X1;X2, EEG/EMG cup;Unknown"
  })
  void transducersTell(String list, String transducers) {
    assertLeftOut(
        list,
        ChannelTypes.declareTransducers(typed(list, "uV"), List.of(transducers.split(";", -1))));
  }

  @Test
  void aFilterUnlikeTheEegsTells() {
    List<ChannelInfo> channels = typed("C3;X1;X2;X3", "uV");
    List<ChannelInfo> filtered =
        List.of(
            channels.get(0).filtered(0.3, 35),
            channels.get(1).filtered(10, 100),
            channels.get(2).filtered(0.1, 15),
            channels.get(3).filtered(1, 70));
    assertLeftOut("C3;!X1;!X2;X3", ChannelTypes.guess(filtered));
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "A'1;A'2;TB'1;TB'2, true, false",
        "LH1;LH2;LH3;RH1;RH2;RH3, true, false",
        "G1;G2;G3;G4, true, false",
        "LH1-LH2;LH2-LH3;LH3-LH4, true, true",
        "FP1-F7;F7-T7;T7-P7, false, true",
        "EEG Fpz-Cz;EEG Pz-Oz, false, true",
        "F4-M1;C4-M1;C3-M2;O1-M2, false, false",
        "F3-Cz;F4-Cz;P3-Cz, false, false",
        "EEG C3-Ref;EEG C4-Ref, false, false",
        "E1;E2;E3;E4, false, false",
        "ch1;ch2;ch3, false, false",
        "A1;A2;A3;A4, false, false",
        "FC1;FC2;FC3;Cz, false, false"
      })
  void shaftsAndDerivationsAreRecognised(String list, boolean implanted, boolean bipolar) {
    List<String> labels = List.of(list.split(";", -1));
    assertThat(ElectrodeNames.lookImplanted(labels)).isEqualTo(implanted);
    assertThat(ElectrodeNames.areBipolar(labels)).isEqualTo(bipolar);
  }

  @Test
  void countersClocksAndFlagsShowInTheirSamplesButPoorElectrodesStay() {
    Random random = new Random(1);
    List<IntToDoubleFunction> sources =
        List.of(
            i -> i % 256,
            i -> 2 * Math.floorDiv(i, 2) % 200 + 0.015,
            i -> 5000 + Math.floorDiv(i, 10) / 25.0,
            i -> 1.7e12 + 4 * i,
            i -> i % 100 == 7 ? 1 : 0,
            i -> 20 * random.nextGaussian(),
            i -> 0,
            i -> i < 90 ? 187_500 : -187_500,
            i -> 9 * i + 3 * random.nextGaussian(),
            i -> Math.rint(random.nextGaussian()),
            i -> 30 * Math.sin(i / 400.0));
    SampleEvidence evidence =
        new SampleEvidence(SignalInfo.of("s", 250, typed("a;b;c;d;e;f;g;h;i;j;k", "uV")));
    evidence.look(
        sources.stream()
            .map(source -> IntStream.range(0, 1000).mapToDouble(source).toArray())
            .toArray(double[][]::new),
        1000);
    assertThat(evidence.findings().entrySet())
        .extracting(found -> found.getKey() + found.getValue().replace("its samples are a", ""))
        .containsExactly("0 counter", "1 counter", "2 clock", "3 clock", "4 flag");
  }
}
