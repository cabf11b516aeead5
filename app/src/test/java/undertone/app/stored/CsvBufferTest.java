package undertone.app.stored;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CsvBufferTest {
  private static String text(CsvBuffer buffer) {
    return new String(buffer.bytes(), 0, buffer.length() - 1, StandardCharsets.UTF_8);
  }

  @ParameterizedTest
  @CsvSource({
    "0,4,0",
    "-0.00004,4,0",
    "1.5,4,1.5",
    "-0.05,4,-0.05",
    "9.99996,4,10",
    "1200,0,1200",
    "0.000001,6,0.000001",
    "1e15,3,1e15"
  })
  void writesPlainNumbers(double value, int decimals, String expected) {
    assertThat(text(new CsvBuffer().number(value, decimals))).isEqualTo(expected);
  }

  @Test
  void leavesUnknownValuesEmpty() {
    assertThat(
            text(
                new CsvBuffer()
                    .number(Double.NaN, 3)
                    .figures(Double.POSITIVE_INFINITY)
                    .figures(Double.NaN)))
        .isEqualTo(",,");
  }

  @Property(seed = "1", tries = 500)
  void keepsFiveFiguresAtAnySize(
      @ForAll @DoubleRange(min = 1, max = 10) @Scale(9) double digits,
      @ForAll @IntRange(min = -200, max = 200) int power) {
    double value = -digits * Math.pow(10, power);
    assertThat(Double.parseDouble(text(new CsvBuffer().figures(value))) / value)
        .isCloseTo(1, within(6e-5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "=1+1|'=1+1",
        "@x|'@x",
        "-a|'-a",
        "~ +a~|' +a",
        "a,b|\"a,b\"",
        "a\"b|\"a\"\"b\"",
        "a;=1|\"a;=1\"",
        "C3-C4|C3-C4"
      })
  void keepsTextAsText(String label, String expected) {
    assertThat(text(new CsvBuffer().text(label))).isEqualTo(expected);
  }
}
