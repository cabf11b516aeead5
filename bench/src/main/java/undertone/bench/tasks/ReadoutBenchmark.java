package undertone.bench.tasks;

import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import undertone.bench.Stage;
import undertone.spectra.readout.Readout;
import undertone.spectra.readout.ReadoutSettings;
import undertone.spectra.results.ReadoutEstimate;
import undertone.spectra.signal.Block;
import undertone.spectra.welch.SegmentSpectra;

/** One channel at 1 kHz and 4-200 Hz: a 0.5 s readout beside its bare spectrum, and calibrating. */
public class ReadoutBenchmark extends Stage {
  private static final int RATE_HZ = 1000;
  private static final int SECONDS = 15;
  private static final int READOUTS = 10 * SECONDS;

  private final ReadoutSettings settings =
      new ReadoutSettings(
          RATE_HZ, 0.5, SECONDS, ReadoutSettings.Method.DECOUPLED, TaskPlayback.ECOG, false);
  private final Block block = new Block(1, RATE_HZ * SECONDS);
  private final Readout readout = new Readout(settings);
  private final SegmentSpectra spectra =
      new SegmentSpectra(
          RATE_HZ, settings.grid().lengthSamples(), settings.grid().hopSamples(), settings.bins());
  private double sum;
  private final Consumer<ReadoutEstimate> estimates;
  private final SegmentSpectra.Listener segments = (index, quality, power) -> sum += power[0];

  /** A 1/f^2 broadband, a beta resonance and a floor; the readout is then calibrated on them. */
  public ReadoutBenchmark() {
    SplittableRandom random = new SplittableRandom(1);
    double feedback = 2 * 0.99 * Math.cos(2 * Math.PI * 20 / RATE_HZ);
    double broadband = 0;
    double beta = 0;
    double earlier = 0;
    for (int i = 0; i < block.uv[0].length; i++) {
      broadband = 0.99 * broadband + random.nextGaussian();
      double next = feedback * beta - 0.99 * 0.99 * earlier + 0.05 * random.nextGaussian();
      earlier = beta;
      beta = next;
      block.uv[0][i] = broadband + beta + 0.5 * random.nextGaussian();
    }
    estimates = estimate -> sum += estimate.broadbandDb;
    block.count = block.uv[0].length;
    readout.push(block, 0, true, estimates);
  }

  /** What any readout costs: the taper and the transform. */
  @Benchmark
  @OperationsPerInvocation(READOUTS)
  public double spectrum() {
    block.firstSample += block.count;
    spectra.push(block, 0, true, segments);
    return sum;
  }

  /** The spectrum, the broadband and the motifs. */
  @Benchmark
  @OperationsPerInvocation(READOUTS)
  public double readout() {
    block.firstSample += block.count;
    readout.push(block, 0, true, estimates);
    return sum;
  }

  /** A whole calibration: its 150 spectra, the fit and the components. */
  @Benchmark
  public double calibration() {
    readout.recalibrate();
    return readout();
  }
}
