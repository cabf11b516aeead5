package undertone.app.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OverloadTest {
  @ParameterizedTest
  @CsvSource({
    "0.9, false, ANALYSE, false",
    "1.5, false, SKIP, true",
    "1.5, true, SKIP, false",
    "2.5, true, DROP, true"
  })
  void warnsOnlyWhereWindowsAreLost(
      double lagS, boolean filling, Overload.Verdict verdict, boolean warns) {
    Overload overload = new Overload(1);

    assertThat(overload.judge(0, (long) (lagS * 1e9), filling)).isEqualTo(verdict);
    assertThat(overload.news(() -> "why").isPresent()).isEqualTo(warns);
  }
}
