package undertone.bench;

import java.util.Random;
import org.jtransforms.fft.DoubleFFT_1D;
import undertone.spectra.fit.FitSettings;
import undertone.spectra.fit.FitSettings.Floor;
import undertone.spectra.fit.FitSettings.Mains;
import undertone.spectra.fit.RollOff;
import undertone.spectra.results.Model;
import undertone.spectra.signal.Block;
import undertone.spectra.window.WindowSettings;

/** One channel with two rhythms and a floor, which repeats without a seam; 197 bins are fitted. */
public final class Workload {
  static final double RATE_HZ = 500;
  static final int HOP_SAMPLES = 125;
  static final int HOPS = 1024;
  static final WindowSettings WINDOWS = new WindowSettings(RATE_HZ, 8, 2, HOP_SAMPLES / RATE_HZ);

  public final double[] uv = new double[HOPS * HOP_SAMPLES];
  private final Block block = new Block(1, HOP_SAMPLES);
  private long hops;

  public Workload() {
    Random random = new Random(1);
    for (int k = 1; k < uv.length / 2; k++) {
      double size = Math.sqrt(density(k * RATE_HZ / uv.length) * RATE_HZ * uv.length / 4);
      uv[2 * k] = size * random.nextGaussian();
      uv[2 * k + 1] = size * random.nextGaussian();
    }
    new DoubleFFT_1D(uv.length).realInverse(uv, true);
  }

  static FitSettings fit(Model model) {
    boolean auto = model == Model.AUTO;
    Floor floor = auto ? Floor.AUTO : Floor.ON;
    return new FitSettings(
        2, 100, 10, model, floor, auto ? Mains.AUTO : Mains.HZ_50, 6, RollOff.NONE);
  }

  /** The next hop of samples, in a block that is reused. */
  Block next() {
    System.arraycopy(uv, (int) (hops % HOPS) * HOP_SAMPLES, block.uv[0], 0, HOP_SAMPLES);
    block.firstSample = hops++ * HOP_SAMPLES;
    block.count = HOP_SAMPLES;
    return block;
  }

  private static double density(double hz) {
    double rhythms = 0.8 * bump(hz, 10, 1.5) + 0.45 * bump(hz, 21, 2.5);
    return Math.pow(Math.max(hz, 0.5) / 10, -1.8) * Math.pow(10, rhythms) + 0.04;
  }

  private static double bump(double hz, double centreHz, double sdHz) {
    return Math.exp(-Math.pow((hz - centreHz) / sdHz, 2) / 2);
  }
}
