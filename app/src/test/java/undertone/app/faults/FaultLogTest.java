package undertone.app.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class FaultLogTest {
  @Test
  void logsARepeatingFaultOnceAndThenOnlyItsCount() {
    List<String> lines = new ArrayList<>();
    try (FaultLog log = new FaultLog("bed", lines::add)) {
      for (int i = 0; i < 250; i++) {
        log.add("failed", new IllegalStateException("at " + i));
      }
    }
    String line = "bed: failed: java.lang.IllegalStateException: at 0";
    assertThat(lines)
        .containsExactly(line, line + " (10 times)", line + " (100 times)", line + " (250 times)");
  }
}
