package undertone.dashboards.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undertone.dashboards.Made;
import undertone.spectra.results.Marker;
import undertone.spectra.results.Quality;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.WindowEstimate;
import undertone.spectra.signal.Block;

class StreamSamplesTest {
  private static StreamSamples samplesOf(int channels, double rateHz) {
    StreamDescription made = Made.stream("s", Made.numbered(channels));
    return new StreamSamples(
        new StreamDescription(
            "s",
            rateHz,
            made.channels(),
            0,
            4,
            1,
            1,
            0.1,
            2,
            40,
            10,
            Made.BINS,
            Made.BINS,
            Map.of()));
  }

  /** Each sample is its own number, on every channel. */
  private static double[][] numbers(int channels, long from, long to) {
    double[][] uv = new double[channels][];
    Arrays.fill(uv, IntStream.range((int) from, (int) to).asDoubleStream().toArray());
    return uv;
  }

  private static void count(
      StreamSamples samples, int channels, double rateHz, int from, int to, int chunk) {
    for (int first = from; first < to; first += chunk) {
      int end = Math.min(to, first + chunk);
      samples.add(first / rateHz, numbers(channels, first, end), end - first);
    }
  }

  private static SamplePiece read(StreamSamples samples, double fromS, double toS) {
    return samples.read(fromS, toS, 1, 0, List.of());
  }

  /** Stores each sample's number plus 100, and says that all of it was clipped. */
  private static final class Shelf implements Lookback {
    final Semaphore entered = new Semaphore(0);
    final Semaphore disk = new Semaphore(1);

    @Override
    public double durationS() {
      return Double.NaN;
    }

    @Override
    public void read(double fromS, double toS, List<Marker> actions, ResultListener listener) {
      entered.release();
      disk.acquireUninterruptibly();
      double[][] uv = numbers(1024, Math.round(100 * fromS), Math.round(100 * toS));
      Arrays.setAll(uv[0], i -> uv[0][i] + 100);
      listener.leftOut(0, fromS, toS, Quality.CLIPPED);
      listener.samples(fromS, uv, uv[0].length);
      disk.release();
    }

    @Override
    public WindowEstimate estimate(Block block) {
      throw new AssertionError("no spectrum is asked for");
    }
  }

  @ParameterizedTest
  @CsvSource({"160, 1", "999.4121105, 7", "1000, 333", "8192, 50000"})
  void samplesComeBackAtTheirTimesHoweverTheyCame(double rateHz, int chunk) {
    StreamSamples samples = samplesOf(2, rateHz);
    int count = (int) (12 * rateHz) + 3;
    count(samples, 2, rateHz, 0, count, chunk);
    SamplePiece piece = read(samples, 3.21, 20);
    assertThat(piece.fromS()).isBetween(3.21 - 0.1 / rateHz, 3.21 + 1 / rateHz);
    assertThat(piece.first + piece.count).isEqualTo(count);
    for (int i = 0; i < piece.count; i++) {
      assertThat((long) piece.uv[1][i]).isEqualTo(piece.first + i);
    }
    Trace trace = samples.trace(0);
    int points = trace.uv().length;
    assertThat(points * trace.stepS()).isCloseTo(5, within(0.01));
    for (int i = 0; i < points; i++) {
      double timeS = trace.endS() - (points - i) * trace.stepS();
      assertThat(trace.uv()[i] / rateHz).isCloseTo(timeS, within(trace.stepS()));
    }
  }

  @Test
  void aSpikeOfOneSampleSurvivesInTheTraceAtAHighRate() {
    StreamSamples samples = samplesOf(1, 30_000);
    double[][] uv = new double[1][30_000];
    uv[0][12_345] = -900;
    samples.add(0, uv, 30_000);
    assertThat(samples.trace(0).uv()).containsOnlyOnce(-900f);
  }

  @Test
  void aGapIsUnknownAndLaterSamplesKeepTheirTimes() {
    StreamSamples samples = samplesOf(1, 100);
    count(samples, 1, 100, 0, 100, 10);
    count(samples, 1, 100, 900, 1000, 10);
    float[] uv = read(samples, 0, 10).uv[0];
    assertThat(Arrays.copyOfRange(uv, 100, 900)).containsOnly(Float.NaN);
    assertThat(new float[] {uv[99], uv[900]}).containsExactly(99, 900);
  }

  @Test
  void thinnedPiecesJoinWithoutASeam() {
    StreamSamples samples = samplesOf(1, 1000);
    count(samples, 1, 1000, 0, 2001, 77);
    SamplePiece first = samples.read(0.0031, 1.0005, 4, 0, List.of()).thinned(4);
    SamplePiece second = samples.read(first.toS(), 9, 4, 0, List.of()).thinned(4);
    assertThat(second.first).isEqualTo(first.first + first.count);
    assertThat(second.uv[0][0] - first.uv[0][first.count - 1]).isEqualTo(4);
    assertThat(second.uv[0]).endsWith(1997.5f);
  }

  @Test
  void whatHasLeftMemoryIsUnknownOrComesFromTheRecordingWithTheLiveVerdicts() {
    StreamSamples samples = samplesOf(1024, 100);
    int held = (int) (RecentSamples.USUAL_BYTES / Float.BYTES / 1024);
    samples.leftOut(0, 9, 9.5, Quality.TRANSIENT);
    samples.leftOut(0, 9.5, 10.5, Quality.TRANSIENT);
    count(samples, 1024, 100, 500, 1024 + held, 500);
    assertThat(read(samples, 10.22, 10.26).uv[0]).containsExactly(Float.NaN, Float.NaN, 1024, 1025);

    samples.lookBackIn(new Shelf());
    assertThat(read(samples, 10.22, 10.24).uv[0]).containsExactly(1122, 1123);
    assertThat(read(samples, 10.22, 10.26).uv[0]).containsExactly(1022, 1023, 1024, 1025);
    // Before 5 s this run saw nothing, as after a restart: there the samples are screened again.
    assertThat(read(samples, 4, 10).leftOut)
        .containsExactly(
            new LeftOut(0, 4, 5, Quality.CLIPPED), new LeftOut(0, 9, 10, Quality.TRANSIENT));
  }

  @Test
  void aReaderStuckOnTheDiskDoesNotHoldThePipelineUp() {
    StreamSamples samples = samplesOf(1024, 100);
    Shelf shelf = new Shelf();
    samples.lookBackIn(shelf);
    count(samples, 1024, 100, 500, 600, 100);
    shelf.disk.acquireUninterruptibly();
    CompletableFuture<SamplePiece> reader =
        CompletableFuture.supplyAsync(() -> read(samples, 1, 2), task -> new Thread(task).start());
    shelf.entered.acquireUninterruptibly();
    CompletableFuture.runAsync(
            () -> {
              samples.leftOut(0, 6, 7, Quality.FLAT);
              count(samples, 1024, 100, 600, 700, 100);
            })
        .orTimeout(30, TimeUnit.SECONDS)
        .join();
    assertThat(reader).isNotDone();
    shelf.disk.release();
    assertThat(reader.join().uv[0]).startsWith(200);
  }

  @Test
  void aFloodOfStretchesIsBoundedAndADeadElectrodeIsStillShown() {
    LeftOutLog log = new LeftOutLog();
    for (int second = 0; second < 3 * LeftOutLog.MOST_KEPT; second++) {
      log.add(0, second, second + 1, Quality.FLAT);
      log.add(1, second, second + 0.1, Quality.TRANSIENT);
    }
    assertThat(log.between(0, 1e9)).hasSize(LeftOutLog.MOST_KEPT);
    double fromS = log.wholeFromS();
    assertThat(fromS).isBetween(40_000.0, 41_000.0);
    assertThat(log.between(fromS, fromS + 0.5))
        .contains(new LeftOut(0, fromS, fromS + 0.5, Quality.FLAT));
  }
}
