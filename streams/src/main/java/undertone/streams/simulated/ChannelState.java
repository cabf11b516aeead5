package undertone.streams.simulated;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import undertone.models.ModelCatalog;
import undertone.models.Spectrum;
import undertone.models.Values;
import undertone.models.signals.ShotNoise;

/**
 * What one channel does for a while: the truth behind its samples.
 *
 * @param model a name from the model catalogue, or {@link #SHOT_NOISE}
 * @param levelUv2PerHz the model is scaled to this at {@code levelAtHz}; NaN leaves it as it is
 * @param gain multiplies the power of the broadband and of the rhythms on it
 * @param muscleUv2PerHz added above about 20 Hz
 * @param lowPassHz the corner of the amplifier's Butterworth filter; NaN where there is none
 * @param mainsUv the mains' amplitude; its third harmonic has a fifth of that
 */
public record ChannelState(
    String model,
    Values parameters,
    double levelUv2PerHz,
    double levelAtHz,
    double gain,
    List<Rhythm> rhythms,
    double floorUv2PerHz,
    double muscleUv2PerHz,
    double lowPassHz,
    int lowPassOrder,
    double mainsUv,
    Patterns patterns,
    Fault fault) {

  public static final String SHOT_NOISE = "shot-noise";

  /** Keeps a power law's slowest drift finite. It takes 0.3% from the power at 0.5 Hz. */
  public static final double HIGH_PASS_HZ = 0.24;

  private static final double MUSCLE_FROM_HZ = 20;

  /**
   * A Gaussian bump.
   *
   * @param widthHz twice its standard deviation
   * @param heightDb over the broadband, which it multiplies
   * @param addedUv2PerHz its height as a spike-borne oscillation, which is added instead
   */
  public record Rhythm(
      String name, double centreHz, double widthHz, double heightDb, double addedUv2PerHz) {
    double shape(double frequencyHz) {
      double z = 2 * (frequencyHz - centreHz) / widthHz;
      return Math.abs(z) > 9 ? 0 : Math.exp(-z * z / 2);
    }
  }

  /** What can go wrong with an electrode. */
  public enum Fault {
    NONE,
    /** A constant value. */
    FLAT,
    /** Pushed against the end of the amplifier's range. */
    CLIPPED,
    /** Large steps that decay, as from a loose contact. */
    POPS,
    /** No samples. */
    MISSING;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The checked parameters of a model or of the shot-noise neuron. */
  public static Values parameters(String model, Map<String, String> given) {
    return model.equals(SHOT_NOISE)
        ? Values.of(SHOT_NOISE, ShotNoise.PARAMETERS, given)
        : ModelCatalog.named(model).values(given);
  }

  public boolean shotNoise() {
    return model.equals(SHOT_NOISE);
  }

  /** The broadband alone, before the amplifier, in uV^2/Hz. */
  public Spectrum broadband() {
    Spectrum form =
        shotNoise()
            ? ShotNoise.spectrum(parameters)
            : ModelCatalog.named(model).form().apply(parameters);
    double scale =
        Double.isNaN(levelUv2PerHz) ? gain : gain * levelUv2PerHz / form.power(levelAtHz);
    return hz -> scale * form.power(hz);
  }

  /** Everything but mains, patterns and faults, in uV^2/Hz. */
  public Spectrum total() {
    Spectrum neural = neural();
    Spectrum added = added();
    return hz -> neural.power(hz) + added.power(hz);
  }

  /** The broadband and the rhythms that multiply it. */
  Spectrum neural() {
    Spectrum broadband = broadband();
    if (shotNoise()) {
      return broadband;
    }
    return hz -> {
      double db = 0;
      for (Rhythm rhythm : rhythms) {
        db += rhythm.heightDb * rhythm.shape(hz);
      }
      double highPass = 1 / (1 + Math.pow(HIGH_PASS_HZ / hz, 8));
      return broadband.power(hz) * Math.pow(10, db / 10) * highPass * amplifier(hz);
    };
  }

  /** The floor, muscle and spike-borne oscillations. */
  Spectrum added() {
    return hz -> {
      double power = floorUv2PerHz + muscleUv2PerHz / (1 + Math.pow(MUSCLE_FROM_HZ / hz, 4));
      for (Rhythm rhythm : rhythms) {
        power += rhythm.addedUv2PerHz * rhythm.shape(hz);
      }
      return power * amplifier(hz);
    };
  }

  private double amplifier(double hz) {
    return Double.isNaN(lowPassHz) ? 1 : 1 / (1 + Math.pow(hz / lowPassHz, 2.0 * lowPassOrder));
  }
}
