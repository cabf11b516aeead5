package undertone.spectra.fit;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.Well512a;
import org.jtransforms.fft.DoubleFFT_1D;
import undertone.spectra.fit.FitSettings.Floor;
import undertone.spectra.fit.FitSettings.Mains;
import undertone.spectra.results.Bins;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Model;

/** Spectra and signals whose truth is known. */
record Known(FitSettings settings, double segmentS) {
  static final double RATE_HZ = 2000;

  static Known over(double lowHz, double highHz, double segmentS) {
    return new Known(
        new FitSettings(lowHz, highHz, 10, Model.AUTO, Floor.AUTO, Mains.AUTO, 6, RollOff.NONE),
        segmentS);
  }

  Known with(Model model, Floor floor, Mains mains) {
    FitSettings s = settings;
    return new Known(
        new FitSettings(s.lowHz(), s.highHz(), 10, model, floor, mains, 6, s.rollOff()), segmentS);
  }

  Known with(RollOff rollOff) {
    FitSettings s = settings;
    return new Known(
        new FitSettings(s.lowHz(), s.highHz(), 10, s.model(), s.floor(), s.mains(), 6, rollOff),
        segmentS);
  }

  static double powerLaw(double hz, double exponent) {
    return Math.pow(hz / 10, -exponent);
  }

  static double bump(double hz, double centreHz, double sdHz) {
    return Math.exp(-Math.pow((hz - centreHz) / sdHz, 2) / 2);
  }

  static double rhythm(double hz, double heightDb, double centreHz, double sdHz) {
    return Math.pow(10, heightDb / 10 * bump(hz, centreHz, sdHz));
  }

  /** Exponent 1.5, with alpha and beta rhythms. */
  static double scalp(double hz) {
    return powerLaw(hz, 1.5) * rhythm(hz, 9, 10, 1.5) * rhythm(hz, 5, 21, 2.5);
  }

  Bins bins() {
    int first = (int) Math.ceil(settings.lowHz() * segmentS);
    return new Bins(first, (int) (settings.highHz() * segmentS) - first + 1, 1 / segmentS);
  }

  Band band() {
    return Bands.of(settings, bins(), 1 / segmentS, RATE_HZ);
  }

  Fitter fitter() {
    return new Fitter(settings, bins(), (int) (segmentS * RATE_HZ), RATE_HZ);
  }

  /** What Hann segments give on average. */
  double[] expected(DoubleUnaryOperator spectrum) {
    double step = 1 / segmentS;
    return IntStream.range(0, bins().count())
        .mapToDouble(bins()::frequencyHz)
        .map(
            hz ->
                (spectrum.applyAsDouble(hz - step)
                        + 4 * spectrum.applyAsDouble(hz)
                        + spectrum.applyAsDouble(hz + step))
                    / 6)
        .toArray();
  }

  /** With the noise of so many segments, independent from bin to bin. */
  double[] noisy(DoubleUnaryOperator spectrum, double averaged, long seed) {
    var noise = new GammaDistribution(new Well512a(seed), averaged, 1 / averaged);
    double[] power = expected(spectrum);
    for (int i = 0; i < power.length; i++) {
      power[i] *= noise.sample();
    }
    return power;
  }

  Fit fitExact(DoubleUnaryOperator spectrum) {
    return fit(expected(spectrum), 1000);
  }

  Fit fitNoisy(DoubleUnaryOperator spectrum, double averaged, long seed) {
    return fit(noisy(spectrum, averaged, seed), averaged);
  }

  /** The last of a dozen windows, by which time the equipment is known. */
  Fit fitSettled(DoubleUnaryOperator spectrum, double averaged, long seed) {
    Fitter fitter = fitter();
    Fit fit = new Fit();
    for (int window = 0; window < 12; window++) {
      fitter.fit(noisy(spectrum, averaged, 100 * seed + window), averaged, 1, fit);
    }
    return fit;
  }

  Fit fit(double[] power, double averaged) {
    Fit fit = new Fit();
    fitter().fit(power, averaged, 1, fit);
    return fit;
  }

  /** Gaussian noise with this one-sided density. */
  static double[] signal(DoubleUnaryOperator spectrum, double rateHz, int samples, long seed) {
    Random random = new Random(seed);
    double[] packed = new double[Integer.highestOneBit(samples) * 2];
    for (int k = 1; k < packed.length / 2; k++) {
      double density = spectrum.applyAsDouble(Math.max(0.5, k * rateHz / packed.length));
      double size = Math.sqrt(density * rateHz * packed.length / 4);
      packed[2 * k] = size * random.nextGaussian();
      packed[2 * k + 1] = size * random.nextGaussian();
    }
    new DoubleFFT_1D(packed.length).realInverse(packed, true);
    return Arrays.copyOf(packed, samples);
  }
}
