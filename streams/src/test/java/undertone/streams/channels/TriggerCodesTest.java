package undertone.streams.channels;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.StringJoiner;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TriggerCodesTest {
  /** A stretch is {@code value*samples}. */
  @ParameterizedTest
  @CsvSource({
    "0*50 1*2 0*50 2*2 0*50, 1 2, NaN",
    "-1*50 1*1 -1*5 0*1 -1*50 2*200 -1*50, 1 2, NaN",
    "255*50 254*2 255*50 1*2 255*50, 254 1, NaN",
    "255*40 1*20 255*40 2*20 255*40, 1 2, NaN",
    "1*50 2*50 1*50 2*50 1*50, 2 1 2 1, 1",
    "0*20 5*200 0*20 5*200 0*20 5*200, 5 5 5, NaN",
    "7*2 0*50 7*2 NaN*3 7*2 0*9, 7, 7",
    "0*50 -1*2 0*50, -1, NaN",
    "9*99, '', NaN"
  })
  void theIdleValueIsWhateverItRestsAt(String stretches, String marked, double atStart) {
    TriggerCodes codes = new TriggerCodes();
    StringJoiner found = new StringJoiner(" ");
    for (String stretch : stretches.split(" ", -1)) {
      String[] parts = stretch.split("\\*", -1);
      for (int i = 0; i < Integer.parseInt(parts[1]); i++) {
        if (codes.starts(Double.parseDouble(parts[0]))) {
          found.add(parts[0]);
        }
      }
    }
    assertThat(found).hasToString(marked);
    assertThat((Double) codes.codeAtStart()).isEqualTo((Double) atStart);
  }
}
