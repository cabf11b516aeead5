package undertone.streams.channels;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

  @Test
  void madeUpLabelsNeverTakeADeclaredOne() {
    assertThat(Labels.unique(List.of("a", "a", "a-2", " ", "ch4", "b\nc"), 7))
        .containsExactly("a", "a-3", "a-2", "ch4-2", "ch4", "b c", "ch7");
  }
}
