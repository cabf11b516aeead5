package undertone.spectra.fit;

/** What a rhythm may look like. */
final class Rhythms {
  /** Above this, an oscillation may be made of spikes, which no synapse filters. */
  static final double SUBTRACTIVE_ABOVE_HZ = 60;

  /** A Gaussian is taken as zero beyond this many standard deviations. */
  static final double REACH_SD = 4;

  /** Widths have a log-normal prior about 0.3 f^0.7: 1.5 Hz at 10 Hz, and 4 Hz at 40 Hz. */
  static final double WIDTH_GROWTH = 0.7;

  static final double WIDTH_SPREAD = 0.7;
  private static final double LOG_WIDTH_AT_1_HZ = Math.log(0.3);

  /** A pure tone under a Hann taper is about this wide, in bins. */
  private static final double MIN_SD_BINS = 0.6;

  /** Any wider, and a bump could stand in for the broadband itself. */
  private static final double MAX_SD_OF_CENTRE = 0.3;

  private static final double MAX_SD_HZ = 30;

  /**
   * The chi-square that a rhythm must earn: less from theta to beta, where most brains have them.
   */
  static final double USUAL_PRICE = 5.5;

  private static final double UNUSUAL_PRICE = 13;
  private static final double USUAL_FROM_HZ = 5;
  private static final double USUAL_TO_HZ = 32;

  /** Nearer than this ratio to an edge of the band, a false bump would tilt the whole broadband. */
  private static final double EDGE_RATIO = 1.2;

  private Rhythms() {}

  static double price(Observation data, double centreHz) {
    boolean usual =
        centreHz >= Math.max(USUAL_FROM_HZ, EDGE_RATIO * data.lowHz())
            && centreHz <= Math.min(USUAL_TO_HZ, data.highHz() / EDGE_RATIO);
    return usual ? USUAL_PRICE : UNUSUAL_PRICE;
  }

  /** How far a width lies from the usual one, in standard deviations of the prior. */
  static double oddness(double centreHz, double logSd) {
    return (logSd - LOG_WIDTH_AT_1_HZ - WIDTH_GROWTH * Math.log(centreHz)) / WIDTH_SPREAD;
  }

  static double minSdHz(Band band, double centreHz) {
    return MIN_SD_BINS * band.spacingAt(centreHz);
  }

  static double maxSdHz(Band band, double centreHz) {
    return Math.max(2 * minSdHz(band, centreHz), Math.min(MAX_SD_OF_CENTRE * centreHz, MAX_SD_HZ));
  }
}
