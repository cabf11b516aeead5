package undertone.dashboards.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import undertone.dashboards.history.Spectrogram;
import undertone.spectra.results.Marker;
import undertone.spectra.results.Quality;
import undertone.spectra.results.StreamStatus;

class StreamViewTest {
  private static final long HOP_NANOS = (long) (Feed.HOP_S * 1e9);
  private final Feed feed = new Feed("s", List.of("a", "b"));
  private long nowNanos;
  private final StreamView view = new StreamView(1, feed.description, feed, () -> nowNanos);

  @BeforeEach
  void start() {
    view.status(StreamStatus.UP);
    run(2);
  }

  private void run(double seconds) {
    for (int i = 0; i < seconds / Feed.HOP_S; i++) {
      nowNanos += HOP_NANOS;
      feed.step(view);
    }
  }

  private ChannelReading first() {
    return view.summary().channels().get(0);
  }

  private JsonNode trend() {
    return Json.readObject(Json.write(view.trend(0, 86_400)));
  }

  @Test
  void keepsCopiesOfWhatItIsLent() {
    feed.withhold(0, Quality.FLAT);
    feed.windows.channels.get(0).spectrumUv2PerHz[10] = 0;
    assertThat(first().exponent()).isEqualTo(2);
    assertThat(view.spectrum(0).detrended()[9]).isCloseTo((float) Math.pow(10, 0.9), within(0.01f));
  }

  @Test
  void aPipelineThatFallsSilentIsDownWithinFourSeconds() {
    nowNanos += 2_000_000_000L;
    assertThat(view.isUp()).isTrue();
    nowNanos += 2_000_000_000L;
    assertThat(view.summary().state()).isEqualTo("down");
    assertThat(first().quality()).isEqualTo("stale");
    assertThat(first().exponent()).isNaN();
    assertThat(first().broadbandDb()).isNaN();
    assertThat(view.spectrum(0)).isNull();
    assertThat(view.trace(0)).isNull();
  }

  @Test
  void windowsThatStopWhileReadoutsGoOnAreWithdrawnWithinFourSeconds() {
    for (int i = 0; i < 4 / Feed.HOP_S; i++) {
      nowNanos += HOP_NANOS;
      feed.readouts.timeS += Feed.HOP_S;
      view.readouts(feed.readouts);
    }
    assertThat(first().exponent()).isNaN();
    assertThat(first().broadbandDb()).isZero();
    assertThat(view.isUp()).isFalse();
  }

  @Test
  void aFlatChannelShowsWithinTwoSecondsThoughItsWindowIsStillMostlyGood() {
    feed.readouts.channels.get(0).withhold(Quality.FLAT);
    run(1);
    assertThat(first().quality()).isEqualTo("ok");
    run(1);
    assertThat(first().quality()).isEqualTo("flat");
    assertThat(first().exponent()).isNaN();
    assertThat(view.spectrum(0)).isNull();
    assertThat(view.summary().channels().get(1).exponent()).isEqualTo(2.1);
  }

  @Test
  void valuesFromBeforeAnOutageDoNotReturnWithTheStream() {
    view.status(new StreamStatus(StreamStatus.State.DOWN, ""));
    view.status(StreamStatus.UP);
    assertThat(first().quality()).isEqualTo("filling");
    assertThat(first().exponent()).isNaN();
    assertThat(trend().at("/windows/exponent")).hasSize(8);
  }

  @Test
  void aPausedReplayKeepsItsValues() {
    view.status(new StreamStatus(StreamStatus.State.PAUSED, ""));
    nowNanos += 600_000_000_000L;
    assertThat(view.summary().state()).isEqualTo("paused");
    view.status(StreamStatus.UP);
    assertThat(first().exponent()).isEqualTo(2);
  }

  @Test
  void aJumpVoidsAllThatWasGathered() {
    view.marker(Marker.event(1, 0, "go"));
    view.jumped(0.5);
    assertThat(view.summary().timeS()).isEqualTo(0.5);
    assertThat(first().exponent()).isNaN();
    assertThat(trend().at("/windows/time_s")).isEmpty();
    assertThat(trend().at("/events")).isEmpty();
    assertThat(view.spectrogram(0, 60).timeS()).isEmpty();
  }

  @Test
  void aFloodOfMarkersIsBoundedAndDoesNotPushOutANote() {
    view.marker(new Marker(1, 0, "dose given", Marker.Kind.NOTE));
    IntStream.range(0, 10_000).forEach(i -> view.marker(Marker.event(2, 0, "go")));
    IntStream.range(0, 10_000).forEach(i -> view.warning("warning " + i));
    assertThat(trend().at("/events")).hasSizeLessThan(1000);
    assertThat(trend().at("/events/0/label").asText()).isEqualTo("dose given");
    assertThat(view.summary().warnings()).hasSizeLessThan(50).endsWith("warning 9999");
  }

  @Test
  void theSpectrogramHoldsEachFrequencysPowerInItsRow() {
    Spectrogram.Image image = view.spectrogram(0, 60);
    int row = (int) Arrays.stream(image.edgesHz()).filter(hz -> hz < 10).count() - 1;
    assertThat(image.uv2PerHz()[row])
        .isNotEmpty()
        .containsOnly(feed.windows.channels.get(0).spectrumUv2PerHz[10]);
    assertThat(image.edgesHz()).startsWith(1.5).endsWith(128.5);
  }
}
