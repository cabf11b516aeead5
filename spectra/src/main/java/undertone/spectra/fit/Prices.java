package undertone.spectra.fit;

import static undertone.spectra.fit.Parameters.FLOOR;

import undertone.spectra.results.Model;

/**
 * What a model's terms cost, as a chi-square that the likelihood must pay. A term that is already
 * there, or already absent, has a head start, so that none flickers.
 */
final class Prices {
  private static final double FLOOR_PRICE = 2.5;
  private static final double LOW_BAND_FLOOR_PRICE = 10;

  /** A floor that hides over half of the band's octaves is more often a blink at the low edge. */
  private static final double DROWNING_PRICE = 20;

  /** A bend that the user asked for needs less evidence than one that nobody expected. */
  private static final double ASKED_BEND_PRICE = 6;

  private static final double KNEE_PRICE = 11;
  private static final double TWO_POWER_LAW_PRICE = 22;
  private static final double HEAD_START_SHARE = 0.9;
  private static final double FLOOR_HEAD_START = 5;

  private final Observation data;
  private final double[] unusedGradient = new double[Parameters.SLOTS];

  /** The terms of the previous answer, where there is one. */
  private Model heldShape = Model.AUTO;

  private boolean heldFloor;

  private double kneeDiscount;
  private double floorDiscount;

  Prices(Observation data) {
    this.data = data;
  }

  /** Favours the terms of the previous answer. */
  void hold(Parameters answer, Leaning knee, Leaning floor) {
    heldShape = answer.shape;
    heldFloor = answer.hasFloor;
    double headStart = (answer.isBent() ? -1 : 1) * HEAD_START_SHARE * ofBend(Model.KNEE);
    // A knee is tried together with a floor.
    double kneePrice = ofBend(Model.KNEE) + headStart + (heldFloor ? 0 : ofHeldFloor());
    kneeDiscount = knee.discount(kneePrice, answer.isBent());
    floorDiscount = floor.discount(ofHeldFloor(), heldFloor);
  }

  void holdNothing() {
    heldShape = Model.AUTO;
    kneeDiscount = floorDiscount = 0;
  }

  double of(Parameters at) {
    double price = ofBumps(at) + (at.isBent() ? ofBend(at.shape) - kneeDiscount : 0);
    price -= at.shape == heldShape ? HEAD_START_SHARE * ofBend(Model.KNEE) : 0;
    return price + (at.hasFloor ? ofHeldFloor() - floorDiscount : 0);
  }

  /** The price of the rhythms, and of a floor so high that it leaves the broadband a mere foot. */
  double ofBumps(Parameters at) {
    double price = at.hasFloor && isDrowned(at) ? DROWNING_PRICE : 0;
    for (int r = 0; r < at.rhythms; r++) {
      price += Rhythms.price(data, at.centreHz(r));
    }
    return price;
  }

  /** The price of a floor in a spectrum that has no past. */
  double ofFloor() {
    return data.floorIsLikely() ? FLOOR_PRICE : LOW_BAND_FLOOR_PRICE;
  }

  private double ofHeldFloor() {
    if (heldShape == Model.AUTO) {
      return ofFloor();
    }
    return heldFloor
        ? (1 - HEAD_START_SHARE) * ofFloor() + Search.MARGIN
        : ofFloor() + FLOOR_HEAD_START;
  }

  private double ofBend(Model shape) {
    if (data.band.settings.model() != Model.AUTO) {
      return ASKED_BEND_PRICE;
    }
    return shape == Model.KNEE ? KNEE_PRICE : TWO_POWER_LAW_PRICE;
  }

  private boolean isDrowned(Parameters at) {
    double middleHz = Math.sqrt(data.lowHz() * data.highHz());
    return Math.log(at.values[FLOOR]) > Broadband.logAt(data.band, at, middleHz, unusedGradient);
  }
}
