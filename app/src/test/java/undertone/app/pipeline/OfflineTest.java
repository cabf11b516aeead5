package undertone.app.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.ConfigFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import undertone.app.Known;
import undertone.app.Scripted;
import undertone.app.settings.Settings;
import undertone.spectra.BadInputException;
import undertone.spectra.results.Frame;
import undertone.spectra.results.Marker;
import undertone.spectra.results.Quality;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.SegmentListener;
import undertone.spectra.results.WindowEstimate;
import undertone.streams.SourceEvent;

class OfflineTest {
  private static final int SECONDS = 160;

  private final Known known = new Known(5, SECONDS);

  /** One event for each second, after the run's start. */
  private final List<SourceEvent> events = known.events(Known.RATE_HZ);

  private void analyze(Consumer<SourceEvent> beforeEach, ResultListener listener) {
    Offline.analyze(
        new Scripted(known.info("s"), events, beforeEach),
        Settings.of(ConfigFactory.parseString("window = 4, hop = 1")),
        listener);
  }

  @Test
  void moreMarkersInARowThanMayBeInFlightAllArriveInOrderAmongTheWindows() {
    List<String> labels = IntStream.range(0, 3 * Credit.MAX_EVENTS).mapToObj(i -> "m" + i).toList();
    events.addAll(
        41, labels.stream().map(m -> new SourceEvent.Marked(Marker.event(40, 0, m))).toList());
    List<String> heard = new ArrayList<>();
    List<Integer> windowsS = new ArrayList<>();
    analyze(
        event -> {},
        new ResultListener() {
          @Override
          public void marker(Marker marker) {
            assertThat(windowsS).isNotEmpty().doesNotContain(41);
            heard.add(marker.label());
          }

          @Override
          public void windows(Frame<WindowEstimate> frame) {
            windowsS.add((int) frame.timeS);
          }
        });
    assertThat(heard).isEqualTo(labels);
    assertThat(windowsS).isEqualTo(IntStream.rangeClosed(4, SECONDS).boxed().toList());
  }

  @Test
  void aListenersFaultIsThrownAsItIsAndEndsTheReading() {
    BadInputException fault = new BadInputException("the disk is full");
    AtomicInteger read = new AtomicInteger();
    ResultListener failing =
        new ResultListener() {
          @Override
          public void windows(Frame<WindowEstimate> frame) {
            throw fault;
          }
        };
    assertThatThrownBy(() -> analyze(event -> read.incrementAndGet(), failing)).isSameAs(fault);
    assertThat(read.get()).isLessThan(SECONDS / 2);
  }

  private interface OnWorkers extends ResultListener, SegmentListener {}

  @Test
  void aWorkerThatRunsOutOfMemoryEndsTheJob() {
    OutOfMemoryError full = new OutOfMemoryError();
    OnWorkers failing =
        (channel, endS, quality, uv2PerHz) -> {
          if (channel == 2 && quality == Quality.OK) {
            throw full;
          }
        };
    assertThatThrownBy(() -> analyze(event -> {}, failing)).isSameAs(full);
  }

  @Test
  void aSourcesFaultWaitsForWhatIsBeingPublished() {
    BadInputException fault = new BadInputException("the file has gone");
    List<Double> windowsS = new ArrayList<>();
    Consumer<SourceEvent> failing =
        event -> {
          if (events.indexOf(event) == 33) {
            throw fault;
          }
        };
    ResultListener listener =
        new ResultListener() {
          @Override
          public void windows(Frame<WindowEstimate> frame) {
            windowsS.add(frame.timeS);
          }
        };
    assertThatThrownBy(() -> analyze(failing, listener)).isSameAs(fault);
    // The second batch of 16 s had just set off the first one's publishing.
    assertThat(windowsS).endsWith(16.0);
  }
}
