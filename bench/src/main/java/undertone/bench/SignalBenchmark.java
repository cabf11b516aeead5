package undertone.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import undertone.spectra.bedside.BedsideEstimator;
import undertone.spectra.bedside.BedsideSettings;
import undertone.spectra.longrange.LongRange;
import undertone.spectra.montage.Montage;
import undertone.spectra.results.Bins;
import undertone.spectra.results.Frame;
import undertone.spectra.results.Quality;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.StreamDescription.Channel;
import undertone.spectra.results.WindowEstimate;
import undertone.spectra.signal.Block;
import undertone.spectra.signal.WindowGrid;
import undertone.spectra.welch.SegmentSpectra;

/**
 * The stages around the fit, for one channel and one hop: 500 Hz, window 8, segment 2, hop 0.25.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(SignalBenchmark.CHANNELS * SignalBenchmark.HOPS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(value = 1, jvmArgs = "--add-modules=jdk.incubator.vector")
public class SignalBenchmark {
  static final int CHANNELS = 32;
  static final int HOPS = 16;

  private static final int RATE_HZ = 500;
  private static final int HOP_SAMPLES = 125;
  private static final int SEGMENT_SAMPLES = 1000;
  private static final int SAMPLES = HOPS * HOP_SAMPLES;
  private static final Bins BINS = SegmentSpectra.binsIn(RATE_HZ, SEGMENT_SAMPLES, 2, 100);
  private static final List<Channel> ELECTRODES =
      IntStream.range(0, CHANNELS).mapToObj(c -> Channel.unplaced("G" + c, c)).toList();

  private final double[][] uv = new double[CHANNELS][SAMPLES];
  private final Block block = new Block(CHANNELS, SAMPLES);
  private final Montage none = Montage.of(Montage.Kind.NONE, ELECTRODES, 0, RATE_HZ, true);
  private final Montage average = Montage.of(Montage.Kind.AVERAGE, ELECTRODES, 0, RATE_HZ, true);
  private final SegmentSpectra[] segments = new SegmentSpectra[CHANNELS];
  private final BedsideEstimator bedside =
      new BedsideEstimator(
          new BedsideSettings(RATE_HZ, 5), new WindowGrid(8 * RATE_HZ, HOP_SAMPLES), CHANNELS);
  private final Frame<WindowEstimate> frame =
      new Frame<>(Stream.generate(() -> new WindowEstimate(0)).limit(CHANNELS).toList());
  private final LongRange longRange =
      new LongRange(
          new StreamDescription(
              "bench",
              RATE_HZ,
              ELECTRODES,
              0,
              8,
              0.25,
              0.5,
              0.1,
              2,
              100,
              10,
              BINS,
              BINS,
              Map.of()));

  public SignalBenchmark() {
    Random random = new Random(1);
    for (int c = 0; c < CHANNELS; c++) {
      for (int i = 1; i < SAMPLES; i++) {
        uv[c][i] = 0.9 * uv[c][i - 1] + random.nextGaussian();
      }
      WindowEstimate estimate = frame.channels.get(c);
      estimate.quality = Quality.OK;
      estimate.fit.exponent = estimate.fit.amplitudeLog10 = random.nextDouble();
    }
    Arrays.setAll(
        segments, c -> new SegmentSpectra(RATE_HZ, SEGMENT_SAMPLES, HOP_SAMPLES, BINS, true));
    none.apply(uv, SAMPLES, block);
  }

  @Benchmark
  public Block screening() {
    none.apply(uv, SAMPLES, block);
    return block;
  }

  @Benchmark
  public Block screeningAndAverage() {
    average.apply(uv, SAMPLES, block);
    return block;
  }

  @Benchmark
  public void spectrum(Blackhole sink) {
    SegmentSpectra.Listener listener = (index, quality, uv2PerHz) -> sink.consume(uv2PerHz[0]);
    for (int c = 0; c < CHANNELS; c++) {
      segments[c].push(block, c, true, listener);
    }
    block.firstSample += SAMPLES;
  }

  /** The same on JTransforms alone, as it runs without the Vector API. */
  @Benchmark
  @Fork(value = 1, jvmArgs = "--limit-modules=java.se,jdk.unsupported")
  public void spectrumWithoutVectors(Blackhole sink) {
    spectrum(sink);
  }

  @Benchmark
  public void bedsideMeasures(Blackhole sink) {
    for (int c = 0; c < CHANNELS; c++) {
      bedside.push(c, block, c, true, sink::consume);
    }
    block.firstSample += SAMPLES;
  }

  @Benchmark
  public void longRange() {
    for (int hop = 0; hop < HOPS; hop++) {
      frame.timeS += 0.25;
      longRange.windows(frame);
    }
  }
}
