package undertone.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DiskWatchTest {
  private static final Path OLD = Path.of("old.xdf");
  private static final Path NEW = Path.of("new.xdf");
  private String told = "";

  @Test
  void theRoomIsJudgedByTheRecordingsOwnGrowth() {
    try (DiskWatch watch = new DiskWatch(Path.of("night"), 7200, text -> told = text)) {
      // 1 MB a second, in steps of 2 s, beside a large file that is then moved away.
      watch.step(Map.of(OLD, 9_000_000_000L, NEW, 0L), 7_300_000_000L);
      for (long step = 1; step <= 3; step++) {
        watch.step(Map.of(NEW, step * 2_000_000), 7_300_000_000L);
      }
      assertThat(told).isEmpty();
      Map<Path, Long> still = Map.of(NEW, 6_000_000L);
      watch.step(still, 7_140_000_000L);
      assertThat(told).contains("night", "119 more minutes", "7140 MB");
      watch.step(still, 8_000_000_000L);
      assertThat(told).contains("133 more minutes");
      watch.step(still, 9_100_000_000L);
      assertThat(told).isEmpty();
    }
  }
}
