package undertone.app.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undertone.app.Known;
import undertone.app.Scripted;
import undertone.app.settings.Layers;
import undertone.app.settings.Plan;
import undertone.app.settings.Planner;
import undertone.app.settings.Settings;
import undertone.dashboards.samples.LeftOut;
import undertone.dashboards.samples.SamplePiece;
import undertone.dashboards.samples.StreamSamples;
import undertone.spectra.results.Frame;
import undertone.spectra.results.Marker;
import undertone.spectra.results.Quality;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.WindowEstimate;
import undertone.streams.Recording;
import undertone.streams.SampleSource;
import undertone.streams.SignalInfo;
import undertone.streams.files.Recordings;
import undertone.streams.storage.ReadOptions;

class StoredSamplesTest {
  /** What the page holds of a stream, and the exponent of each window of its first channel. */
  private static final class Shown implements ResultListener {
    final StreamSamples samples;
    final Map<Double, Double> exponents = new HashMap<>();

    Shown(StreamDescription stream) {
      samples = new StreamSamples(stream);
    }

    @Override
    public void samples(double startS, double[][] uv, int count) {
      samples.add(startS, uv, count);
    }

    @Override
    public void leftOut(int channel, double fromS, double toS, Quality reason) {
      samples.leftOut(channel, fromS, toS, reason);
    }

    @Override
    public void windows(Frame<WindowEstimate> frame) {
      exponents.put(frame.timeS, frame.channels.get(0).fit.exponent);
    }
  }

  @Test
  void theRecordingGivesAgainWhatWasShownLive(@TempDir Path folder) throws IOException {
    Known known = new Known(5, 50);
    Arrays.fill(known.uv[1], 34 * Known.RATE_HZ, 34 * Known.RATE_HZ + 5, 2000);
    Marker exclusion = new Marker(10, 0, Actions.EXCLUDE + "ch5", Marker.Kind.ACTION);
    try (Recording recording = Recordings.open(known.write(folder), ReadOptions.NONE)) {
      known.markers.add(exclusion);
      Settings settings = Settings.of(ConfigFactory.parseString("montage = average"));
      SignalInfo info = recording.signals().get(0);
      Plan plan =
          Planner.plan(Layers.of(settings.config()), info, "known", Planner.Spectra.FOR_THE_PAGE);
      Shown live = new Shown(plan.description());
      Offline.analyze(new Scripted(info, known.events(25)), settings, live);
      StreamSamples later = new StreamSamples(plan.description());
      later.lookBackIn(StoredSamples.of(plan, new SampleSource.Stored(recording, 0)));

      SamplePiece shown = live.samples.read(25, 40, 1, 0, List.of());
      SamplePiece stored = later.read(25, 40, 1, 0, List.of(exclusion));
      // The common average keeps a constant from when its members last changed. When it takes an
      // electrode back after the artefact at 34 s depends on more of the past than is read again.
      float offset = stored.uv[0][0] - shown.uv[0][0];
      assertThat(
              IntStream.range(0, 9 * Known.RATE_HZ)
                  .mapToDouble(i -> Math.abs(stored.uv[0][i] - shown.uv[0][i] - offset))
                  .max()
                  .orElseThrow())
          .isLessThan(0.001);
      assertThat(stored.leftOut)
          .containsExactlyInAnyOrderElementsOf(shown.leftOut)
          .contains(new LeftOut(4, 25, 40, Quality.EXCLUDED))
          .anyMatch(stretch -> stretch.channel() == 1 && Math.abs(stretch.fromS() - 34) < 0.1);

      StreamSamples.Moment moment = later.moment(0, 24.1, 0, List.of(exclusion));
      assertThat(List.of(moment.fromS(), moment.toS())).containsExactly(20.0, 28.0);
      assertThat(moment.estimate().fit.exponent).isCloseTo(live.exponents.get(28.0), within(0.02));
    }
  }
}
