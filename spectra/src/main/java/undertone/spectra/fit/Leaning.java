package undertone.spectra.fit;

/**
 * One channel's recent evidence for a term. A faint knee or floor never pays its price in one
 * window, yet leaving it out biases every one of them; evidence that keeps coming lowers the price.
 */
final class Leaning {
  /** The weight of one review. There are about three in a window's length. */
  private static final double WEIGHT = 1.0 / 32;

  /** One odd window must not count for many. */
  private static final double MOST_EVIDENCE = 12;

  /**
   * A term that is not there averages about 0.5. One that is held keeps its discount lower down.
   */
  private static final double MEAN_TO_COME = 1.2;

  private static final double MEAN_TO_STAY = 0.6;
  private static final double DISCOUNT_PER_MEAN = 25;

  /** A full discount leaves a term this much better than free, so no one window turns it out. */
  private static final double BONUS = 2;

  private double mean;

  void reset() {
    mean = 0;
  }

  /** Adds the chi-square by which one window preferred the model with the term. */
  void add(double evidence) {
    if (Double.isFinite(evidence)) {
      mean += WEIGHT * (Math.max(-MOST_EVIDENCE, Math.min(MOST_EVIDENCE, evidence)) - mean);
    }
  }

  /** What the term's price is lowered by. */
  double discount(double price, boolean held) {
    double excess = mean - (held ? MEAN_TO_STAY : MEAN_TO_COME);
    return Math.min(price + BONUS, DISCOUNT_PER_MEAN * Math.max(0, excess));
  }
}
