package undertone.spectra.welch;

/** The gain at each sample of a segment. Never changed. */
public final class Taper {
  /** The sum of the squared gains. */
  public final double energy;

  final double[] gains;

  /** Twice over, so that they can be read from any place of a ring. */
  final float[] twice;

  public Taper(double[] gains) {
    this.gains = gains;
    twice = new float[2 * gains.length];
    double sum = 0;
    for (int i = 0; i < gains.length; i++) {
      twice[i] = twice[gains.length + i] = (float) gains[i];
      sum += gains[i] * gains[i];
    }
    energy = sum;
  }

  /** Hann's over so many samples, and zeros from there up to a length. */
  public static Taper hann(int samples, int length) {
    double[] gains = new double[length];
    for (int i = 0; i < samples; i++) {
      gains[i] = 0.5 - 0.5 * Math.cos(2 * Math.PI * i / samples);
    }
    return new Taper(gains);
  }
}
