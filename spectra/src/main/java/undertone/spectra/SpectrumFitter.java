package undertone.spectra;

import java.util.ArrayList;
import java.util.List;
import undertone.spectra.fit.Averaging;
import undertone.spectra.fit.FitSettings;
import undertone.spectra.fit.GivenSpectrum;
import undertone.spectra.fit.RollOff;
import undertone.spectra.montage.Montage;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Model;
import undertone.spectra.results.StreamDescription.Channel;
import undertone.spectra.signal.Block;
import undertone.spectra.window.WindowEstimator;
import undertone.spectra.window.WindowSettings;

/**
 * Fits signals or spectra, one at a time. Immutable, and safe to share between threads.
 *
 * <pre>{@code
 * SpectrumFit fit = SpectrumFitter.overBand(2, 40).fitSamples(microvolts, 250, 2);
 * }</pre>
 *
 * <p>Input that cannot be fitted is refused with a {@link BadInputException}.
 */
public final class SpectrumFitter {
  /** The broadband's shape. */
  public enum Shape {
    /** A power law that may bend. Its exponent is its mean slope across the band. */
    AUTO,
    /** A f^-x. */
    POWER_LAW,
    /** A / (knee^x + f^x). */
    KNEE,
    /** A f^-low / (1 + (f / knee)^(x - low)). */
    TWO_POWER_LAW,
    /** The sum of inhibitory and excitatory synaptic spectra. */
    SYNAPTIC
  }

  /** Whether the model has a flat noise floor. */
  public enum Floor {
    /** In a band that passes 60 Hz, as far as the evidence is for one. */
    AUTO,
    /** Always. */
    ON,
    /** Never. */
    OFF
  }

  /** The mains frequency, whose harmonics are left out. */
  public enum Mains {
    /** Detected from spikes or notches. */
    AUTO,
    /** 50 Hz. */
    HZ_50,
    /** 60 Hz. */
    HZ_60,
    /** Nothing is left out. */
    OFF
  }

  private static final int BLOCK_SAMPLES = 4096;

  private final double lowHz;
  private final double highHz;
  private final double amplitudeAtHz;
  private final Shape shape;
  private final Floor floor;
  private final Mains mains;

  private SpectrumFitter(
      double lowHz, double highHz, double amplitudeAtHz, Shape shape, Floor floor, Mains mains) {
    this.lowHz = lowHz;
    this.highHz = highHz;
    this.amplitudeAtHz = amplitudeAtHz;
    this.shape = shape;
    this.floor = floor;
    this.mains = mains;
  }

  /**
   * {@return a fitter that gives the mean slope, finds floor and mains by itself, and reads the
   * amplitude at the band's geometric centre}
   *
   * @param lowHz the lowest frequency to fit, above zero
   * @param highHz the highest
   */
  public static SpectrumFitter overBand(double lowHz, double highHz) {
    return new SpectrumFitter(
        lowHz, highHz, Math.sqrt(lowHz * highHz), Shape.AUTO, Floor.AUTO, Mains.AUTO);
  }

  /**
   * {@return a fitter like this one, for another shape}
   *
   * @param newShape the broadband's shape
   */
  public SpectrumFitter with(Shape newShape) {
    return new SpectrumFitter(lowHz, highHz, amplitudeAtHz, newShape, floor, mains);
  }

  /**
   * {@return a fitter like this one, with or without a floor}
   *
   * @param newFloor whether there is a floor
   */
  public SpectrumFitter with(Floor newFloor) {
    return new SpectrumFitter(lowHz, highHz, amplitudeAtHz, shape, newFloor, mains);
  }

  /**
   * {@return a fitter like this one, for other mains}
   *
   * @param newMains the mains frequency
   */
  public SpectrumFitter with(Mains newMains) {
    return new SpectrumFitter(lowHz, highHz, amplitudeAtHz, shape, floor, newMains);
  }

  /**
   * {@return a fitter like this one, which reads the amplitude elsewhere}
   *
   * @param frequencyHz a frequency above zero, best inside the band
   */
  public SpectrumFitter withAmplitudeAt(double frequencyHz) {
    return new SpectrumFitter(lowHz, highHz, frequencyHz, shape, floor, mains);
  }

  /**
   * {@return the fit of a signal's Welch spectrum} Segments that hold NaN, a flat or clipped
   * stretch, or a transient are left out.
   *
   * @param samples evenly spaced samples of one channel
   * @param rateHz the sampling rate
   * @param segmentS the length of each Hann segment: at least two cycles of the lowest frequency
   */
  public SpectrumFit fitSamples(double[] samples, double rateHz, double segmentS) {
    double signalS = samples.length / rateHz;
    if (segmentS > signalS) {
      throw new BadInputException(
          "the signal lasts %s s, less than one segment of %s s: give more samples"
              .formatted(signalS, segmentS));
    }
    WindowSettings window = new WindowSettings(rateHz, signalS, segmentS, segmentS / 2);
    WindowEstimator estimator = new WindowEstimator(window, settings(), 0);
    Montage screen = Montage.of(Montage.Kind.NONE, List.of(Channel.unplaced("1", 0)), 1, rateHz);
    Block block = new Block(1, BLOCK_SAMPLES);
    double[][] chunk = new double[1][BLOCK_SAMPLES];
    List<SpectrumFit> fits = new ArrayList<>();
    for (int from = 0; from < samples.length; from += BLOCK_SAMPLES) {
      int count = Math.min(BLOCK_SAMPLES, samples.length - from);
      System.arraycopy(samples, from, chunk[0], 0, count);
      screen.apply(chunk, count, block);
      block.firstSample = from;
      estimator.push(block, 0, true, whole -> fits.add(new SpectrumFit(whole.fit, whole.quality)));
    }
    return fits.get(0);
  }

  /**
   * {@return the fit of a spectrum, with its noise level read off the residuals}
   *
   * @param frequencyHz rising frequencies, evenly spaced or not
   * @param density the power density at each: linear, not decibels. NaN leaves a bin out.
   */
  public SpectrumFit fitSpectrum(double[] frequencyHz, double[] density) {
    return fit(frequencyHz, density, Averaging.UNKNOWN);
  }

  /**
   * {@return the fit of a Welch spectrum from Hann segments that overlap by half} Knowing this, the
   * fit can allow for leakage and for the exact noise level.
   *
   * @param frequencyHz rising frequencies
   * @param density the power density at each
   * @param segmentS the length of each segment
   * @param signalS the length of the signal
   */
  public SpectrumFit fitWelch(
      double[] frequencyHz, double[] density, double segmentS, double signalS) {
    return fit(frequencyHz, density, Averaging.welch(segmentS, signalS));
  }

  private SpectrumFit fit(double[] frequencyHz, double[] density, Averaging averaging) {
    Fit fit = new GivenSpectrum(settings(), frequencyHz, averaging).fit(density).fit();
    return new SpectrumFit(fit, fit.quality);
  }

  private FitSettings settings() {
    return new FitSettings(
        lowHz,
        highHz,
        amplitudeAtHz,
        Model.valueOf(shape.name()),
        FitSettings.Floor.valueOf(floor.name()),
        FitSettings.Mains.valueOf(mains.name()),
        Fit.MAX_RHYTHMS,
        RollOff.NONE);
  }
}
