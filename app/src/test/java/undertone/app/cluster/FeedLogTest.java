package undertone.app.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import undertone.spectra.results.Quality;

class FeedLogTest {
  private final FeedLog log = new FeedLog();

  @Test
  void entriesLargerThanAChunkArriveWhole() throws IOException {
    List<FeedEntry> sent =
        List.of(
            new FeedEntry.Gap(1, Double.NaN),
            new FeedEntry.Screened(3, 1, 2, Quality.TRANSIENT),
            new FeedEntry.Warning("w".repeat(2_500_000)),
            new FeedEntry.Rate(250));
    sent.forEach(entry -> log.add(FeedCodec.encode(entry), 0));
    FeedCodec codec = new FeedCodec();
    List<FeedEntry> received = new ArrayList<>();
    int chunks = 0;
    for (long offset = 0; offset < log.end(); chunks++) {
      byte[] bytes = log.from(offset);
      received.addAll(codec.decode(bytes));
      offset += bytes.length;
    }
    assertThat(chunks).isEqualTo(3);
    assertThat(received).isEqualTo(sent);
  }

  @Test
  void aReaderWhoFellBehindIsNotGivenOldValues() {
    log.add(new byte[10], 0);
    log.add(new byte[10], FeedLog.MAX_AGE_NANOS);
    assertThat(log.holds(0, FeedLog.MAX_AGE_NANOS)).isTrue();
    assertThat(log.holds(0, FeedLog.MAX_AGE_NANOS + 1)).isFalse();
    assertThat(log.holds(10, FeedLog.MAX_AGE_NANOS + 1)).isTrue();
  }
}
