package undertone.spectra.readout;

import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.jtransforms.fft.DoubleFFT_1D;
import undertone.spectra.fit.FitSettings;
import undertone.spectra.fit.RollOff;
import undertone.spectra.results.Model;
import undertone.spectra.results.Quality;
import undertone.spectra.results.ReadoutEstimate;
import undertone.spectra.signal.Block;

/** One channel of Gaussian noise, built up from parts whose spectra and envelopes are known. */
public final class Cortex {
  public static final double RATE_HZ = 500;
  public static final DoubleUnaryOperator STEADY = timeS -> 1;

  public final double[] uv;
  private final byte[] faults;
  private final double rateHz;
  private final SplittableRandom random;

  public Cortex(long seed, double seconds) {
    this(seed, seconds, RATE_HZ);
  }

  public Cortex(long seed, double seconds, double rateHz) {
    this.rateHz = rateHz;
    uv = new double[(int) (seconds * rateHz)];
    faults = new byte[uv.length];
    random = new SplittableRandom(seed);
  }

  public static FitSettings band(double lowHz, double highHz, FitSettings.Mains mains) {
    return new FitSettings(
        lowHz, highHz, highHz / 2, Model.AUTO, FitSettings.Floor.AUTO, mains, 6, RollOff.NONE);
  }

  public static double powerLaw(double hz) {
    return 1e3 / (1 + hz * hz);
  }

  public Cortex broadband(DoubleUnaryOperator power) {
    return add(Cortex::powerLaw, power);
  }

  public Cortex rhythm(double centreHz, double sdHz, double height, DoubleUnaryOperator power) {
    return add(
        hz -> height * powerLaw(hz) * Math.exp(-Math.pow((hz - centreHz) / sdHz, 2) / 2), power);
  }

  /** A floor that equals the resting broadband at this frequency. */
  public Cortex floorAt(double hz) {
    return add(any -> powerLaw(hz), STEADY);
  }

  public Cortex sine(double hz, double peakUv, DoubleUnaryOperator power) {
    for (int i = 0; i < uv.length; i++) {
      double timeS = i / rateHz;
      uv[i] += peakUv * Math.sqrt(power.applyAsDouble(timeS)) * Math.sin(2 * Math.PI * hz * timeS);
    }
    return this;
  }

  /** Adds noise of a density by frequency, its power scaled by a factor by time. */
  public Cortex add(DoubleUnaryOperator uv2PerHz, DoubleUnaryOperator power) {
    int length = 2 * Integer.highestOneBit(uv.length);
    double[] noise = new double[length];
    for (int bin = 1; bin < length / 2; bin++) {
      double density = uv2PerHz.applyAsDouble(bin * rateHz / length);
      noise[2 * bin] = Math.sqrt(density * rateHz * length / 4) * random.nextGaussian();
      noise[2 * bin + 1] = Math.sqrt(density * rateHz * length / 4) * random.nextGaussian();
    }
    new DoubleFFT_1D(length).realInverse(noise, true);
    for (int i = 0; i < uv.length; i++) {
      uv[i] += noise[i] * Math.sqrt(power.applyAsDouble(i / rateHz));
    }
    return this;
  }

  /** Marks a stretch as the screening would, and fills it with something huge. */
  public Cortex spoil(double fromS, double toS, Quality reason) {
    for (int i = (int) (fromS * rateHz); i < toS * rateHz; i++) {
      uv[i] += 1e4 * random.nextGaussian();
      faults[i] = reason.code();
    }
    return this;
  }

  /** Pushes a stretch of the run, in blocks of a given size. */
  public void feed(
      Readout readout, double fromS, double toS, int size, Consumer<ReadoutEstimate> consumer) {
    Block block = new Block(1, size);
    int end = (int) Math.min(uv.length, Math.round(toS * rateHz));
    for (int from = (int) Math.round(fromS * rateHz); from < end; from += size) {
      block.firstSample = from;
      block.count = Math.min(size, end - from);
      block.faulty[0] = true;
      System.arraycopy(uv, from, block.uv[0], 0, block.count);
      System.arraycopy(faults, from, block.faults[0], 0, block.count);
      readout.push(block, 0, true, consumer);
    }
  }
}
