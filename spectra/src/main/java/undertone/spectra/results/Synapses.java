package undertone.spectra.results;

/**
 * The spectra of inhibitory and excitatory synaptic currents (Brake and Khadra, Eq. 9). Times are
 * in seconds, so that the paper's amplitudes, 3.6 and 4.6, are base-10 logarithms.
 */
public final class Synapses {
  public static final double INHIBITORY_RISE_S = 0.004;
  public static final double INHIBITORY_DECAY_S = 0.020;
  public static final double EXCITATORY_RISE_S = 0.001;
  public static final double EXCITATORY_DECAY_S = 0.003;

  private Synapses() {}

  /** The power of a difference of two exponentials, at unit amplitude. */
  public static double shape(double frequencyHz, double riseS, double decayS) {
    double rise = 2 * Math.PI * frequencyHz * riseS;
    double decay = 2 * Math.PI * frequencyHz * decayS;
    return (decayS - riseS) * (decayS - riseS) / ((1 + rise * rise) * (1 + decay * decay));
  }

  public static double inhibitory(double frequencyHz) {
    return shape(frequencyHz, INHIBITORY_RISE_S, INHIBITORY_DECAY_S);
  }

  public static double excitatory(double frequencyHz) {
    return shape(frequencyHz, EXCITATORY_RISE_S, EXCITATORY_DECAY_S);
  }
}
