package undertone.dashboards.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDateTime;
import org.junit.jupiter.api.Test;

class StreamClockTest {
  private long nowMs;
  private final StreamClock clock = new StreamClock(() -> nowMs);

  private void hear(int fromS, int toS, long lateMs) {
    for (int timeS = fromS; timeS < toS; timeS++) {
      nowMs = 1000L * timeS + lateMs;
      clock.heard(timeS);
    }
  }

  @Test
  void aPassingLagDoesNotMoveTheClockButALastingDriftDoes() {
    assertThat(clock.start()).isNull();
    hear(0, 2, 3000);
    hear(2, 40, 0);
    hear(40, 50, 5000);
    hear(50, 100, 200);
    assertThat(clock.start()).isEqualTo("1970-01-01T00:00:00Z");
    hear(100, 170, 2000);
    assertThat(clock.start()).isEqualTo("1970-01-01T00:00:02Z");
  }

  @Test
  void aStartThatIsToldStands() {
    clock.set(LocalDateTime.parse("2027-01-05T21:30:15"));
    hear(0, 100, 0);
    assertThat(clock.start()).isEqualTo("2027-01-05T21:30:15");
  }
}
