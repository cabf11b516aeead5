package undertone.streams.channels;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undertone.streams.ChannelInfo;

class UnitsTest {
  @ParameterizedTest
  @CsvSource({
    "uV µV μV UV microvolts Micro-Volt [uV] ÂµV Î¼V ƒÊV, 1",
    "mV MV millivolt, 1e3",
    "V volts, 1e6",
    "nV, 1e-3",
    ".V V/m µS counts kV, NaN"
  })
  void everySpellingOfAVoltageIsKnown(String spellings, double microvolts) {
    for (String unit : spellings.split(" ", -1)) {
      assertThat((Double) Units.microvolts(unit)).as(unit).isEqualTo((Double) microvolts);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "Fp1;EEG C3-Ref;EXG Channel 0;A1;17;LOC3;ACC1;Right AUX;TEMP2;POL LA1, '', uV, EEG",
    "ECG;EEG EKG1-REF;VEOGu;Chin1;Status;SampleIndex;Counter;acc_x;AUX1;LOC, EEG, uV, OTHER",
    "SpO2;STI 014;POL DC01;Resp oro-nasal;acc1;Marker0;GyroX, '', '', OTHER",
    "ECOG_RIGHT_0;ECoG 3;sEEG A1;LFP0, EEG, uV, INTRACRANIAL",
    "G1, ECoG, microvolts, INTRACRANIAL",
    "Cz, EOG, uV, OTHER",
    "Cz, EEG, µS, OTHER"
  })
  void typesComeFromLabelTypeAndUnit(
      String labels, String declared, String unit, ChannelInfo.Type type) {
    for (String label : labels.split(";", -1)) {
      assertThat(Units.type(label, declared, unit)).as(label).isEqualTo(type);
    }
  }

  @Test
  void madeUpLabelsNeverTakeADeclaredOne() {
    assertThat(Labels.unique(List.of("a", "a", "a-2", " ", "ch4", "b\nc"), 7))
        .containsExactly("a", "a-3", "a-2", "ch4-2", "ch4", "b c", "ch7");
  }
}
