package undertone.spectra.fit;

import static undertone.spectra.fit.Parameters.FLOOR;
import static undertone.spectra.fit.Parameters.HEIGHT;

import org.jspecify.annotations.Nullable;
import undertone.spectra.fit.FitSettings.Floor;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Model;

/** Decides which terms the model has: those for which the likelihood pays their {@link Prices}. */
final class Search {
  /** No further term is tried once a fit has evaluated the likelihood this often. */
  static final int BUDGET = 300;

  static final double TOLERANCE = 0.1;
  private static final double FINE_TOLERANCE = 0.01;

  /** A rhythm stays while its evidence is this share of its price. */
  private static final double RHYTHM_KEPT = 0.45;

  /**
   * A floor is priced high to keep the choice steady. As the odds against one, this share is fair.
   */
  private static final double FAIR_SHARE = 0.4;

  /** A floor that is less likely than this leaves the error bars alone. */
  private static final double REMOTE = 0.15;

  /** Keeps an answer from being replaced by itself, climbed a little further. */
  static final double MARGIN = 0.5;

  /** A misfit below this may be chance, and is not held against the evidence. */
  private static final double CHANCE_MISFIT = 1.2;

  /** A rhythm must cross the border of the subtractive ones by this much to change its kind. */
  private static final double BORDER_HZ = 2;

  private static final Model[] SHAPES = {Model.POWER_LAW, Model.KNEE, Model.TWO_POWER_LAW};

  private final Whittle whittle;
  private final Observation data;
  private final Scoring scoring;
  private final RhythmScan scan;
  private final Prices prices;
  private final Parameters trial = new Parameters();
  private final Parameters rival = new Parameters();
  private final double[] unusedGradient = new double[Parameters.SLOTS];

  Search(Whittle whittle, Scoring scoring) {
    this.whittle = whittle;
    this.scoring = scoring;
    data = whittle.data;
    scan = new RhythmScan(whittle);
    prices = new Prices(data);
  }

  /** By how much the residuals' variance exceeds that of noise, and so inflates any chi-square. */
  static double dispersion(double misfit) {
    return Math.max(1, misfit / CHANCE_MISFIT);
  }

  /** Follows the spectrum with the terms that there are, less any rhythm that has gone. */
  void follow(Parameters at) {
    scoring.climb(at, TOLERANCE);
  }

  /** Tries each change of one term, on parameters that were just climbed. */
  void review(Parameters at, Leaning knee, Leaning floor) {
    prices.hold(at, knee, floor);
    addRhythms(at, 1);
    chooseFloor(at, floor);
    for (Model shape : SHAPES) {
      if (shape != at.shape && isAllowed(shape) && isNeighbour(shape, at.shape) && hasBudget()) {
        tryShape(at, shape, knee);
      }
    }
    finish(at);
  }

  private void tryShape(Parameters at, Model shape, Leaning knee) {
    rival.copyFrom(at);
    Starts.reshape(rival, shape, data);
    boolean wide = data.floorIsLikely();
    // A knee and a floor bend the spectrum opposite ways, so each can hide the other.
    if (wide && !at.isBent() && !at.hasFloor && data.band.settings.floor() == Floor.AUTO) {
      rival.hasFloor = true;
      rival.values[FLOOR] = 0;
    }
    scoring.climb(rival, TOLERANCE);
    dropRhythms(rival);
    if (wide && rival.isBent() != at.isBent()) {
      knee.add(at.isBent() ? evidence(at, rival) : evidence(rival, at));
    }
    keepBetter(at, rival);
  }

  /** Builds every allowed shape from nothing. If {@code contested}, they must beat {@code at}. */
  void restart(Parameters at, Octaves outline, boolean contested, Leaning knee, Leaning floor) {
    if (contested) {
      prices.hold(at, knee, floor);
    } else {
      knee.reset();
      floor.reset();
      prices.holdNothing();
    }
    boolean settled = contested;
    for (Model shape : SHAPES) {
      if (isAllowed(shape) && (!settled || hasBudget())) {
        build(shape, outline);
        if (settled) {
          keepBetter(at, rival);
        } else {
          at.copyFrom(rival);
        }
        settled = true;
      }
    }
    finish(at);
  }

  /** Removes the rhythms that no longer pay, weakest first, from parameters just climbed. */
  void dropRhythms(Parameters at) {
    while (at.rhythms > 0) {
      int weakest = 0;
      for (int r = 1; r < at.rhythms; r++) {
        weakest = paid(at, r) < paid(at, weakest) ? r : weakest;
      }
      if (paid(at, weakest) >= RHYTHM_KEPT) {
        return;
      }
      at.removeRhythm(weakest);
      scoring.climb(at, TOLERANCE);
    }
  }

  private double paid(Parameters at, int rhythm) {
    return at.evidence[rhythm] / Rhythms.price(data, at.centreHz(rhythm));
  }

  private void build(Model shape, Octaves outline) {
    FitSettings settings = data.band.settings;
    Model start = settings.model() == Model.SYNAPTIC ? Model.SYNAPTIC : shape;
    boolean floor =
        settings.floor() == Floor.ON || (settings.floor() == Floor.AUTO && data.floorIsLikely());
    Starts.fresh(rival, start, floor, data, outline);
    scoring.climb(rival, 10 * TOLERANCE);
    addRhythms(rival, 2);
    if (chooseFloor(rival, null)) {
      whittle.evaluate(rival);
      addRhythms(rival, 1);
    }
  }

  private void finish(Parameters at) {
    scoring.climb(at, FINE_TOLERANCE);
    if (sortKinds(at)) {
      scoring.climb(at, FINE_TOLERANCE);
    }
    dropRhythms(at);
  }

  /** Adds rhythms to parameters that were just evaluated, until so many trials have failed. */
  private void addRhythms(Parameters at, int allowedFailures) {
    int most = Math.min(data.band.settings.maxRhythms(), Fit.MAX_RHYTHMS);
    double failedHz = Double.NaN;
    int failures = 0;
    while (at.rhythms < most && hasRoom(at) && hasBudget()) {
      trial.copyFrom(at);
      if (!scan.addBest(trial, failedHz)) {
        return;
      }
      double triedHz = trial.centreHz(at.rhythms);
      scoring.climb(trial, 3 * TOLERANCE);
      if (isBetter(trial, at)) {
        dropRhythms(trial);
      }
      if (!keepBetter(at, trial)) {
        if (++failures == allowedFailures) {
          return;
        }
        failedHz = triedHz;
        whittle.evaluate(at);
      }
    }
  }

  private boolean hasRoom(Parameters at) {
    return 2 * (Parameters.rhythm(at.rhythms + 1) - 2) <= data.used;
  }

  /** The leaning is null in a start from nothing, which would count one window several times. */
  private boolean chooseFloor(Parameters at, @Nullable Leaning leaning) {
    if (data.band.settings.floor() != Floor.AUTO) {
      return false;
    }
    trial.copyFrom(at);
    trial.hasFloor = !at.hasFloor;
    trial.values[FLOOR] = 0;
    if (trial.hasFloor && trial.shape == Model.POWER_LAW && trial.exponent() < 0) {
      return false;
    }
    scoring.climb(trial, TOLERANCE);
    dropRhythms(trial);
    Parameters bare = at.hasFloor ? trial : at;
    Parameters floored = at.hasFloor ? at : trial;
    double evidence = evidence(floored, bare);
    doubt(bare, floored, evidence);
    if (leaning != null) {
      leaning.add(evidence);
    }
    return keepBetter(at, trial);
  }

  /** A fit without a floor is less sure, by what a floor would change and how likely one is. */
  private void doubt(Parameters bare, Parameters floored, double evidence) {
    double likelihood = 1 / (1 + Math.exp((FAIR_SHARE * prices.ofFloor() - evidence) / 2));
    double weight = likelihood > REMOTE ? likelihood - REMOTE : 0;
    // The synaptic shape has no exponent among its parameters.
    double exponent = bare.shape == Model.SYNAPTIC ? 0 : floored.exponent() - bare.exponent();
    double amplitude = logAmplitude(floored) - logAmplitude(bare);
    bare.exponentDoubt = weight * exponent * exponent;
    bare.amplitudeDoubt = weight * amplitude * amplitude;
    floored.exponentDoubt = floored.amplitudeDoubt = 0;
  }

  /**
   * The chi-square by which a model with one more term is preferred, its rhythms being paid for.
   */
  private double evidence(Parameters with, Parameters without) {
    return gain(with, without) + prices.ofBumps(without) - prices.ofBumps(with);
  }

  private double logAmplitude(Parameters at) {
    return Broadband.logAt(data.band, at, data.band.settings.amplitudeAtHz(), unusedGradient);
  }

  /** Gives a rhythm that has wandered over the border the other kind, at the same peak. */
  private boolean sortKinds(Parameters at) {
    boolean changed = false;
    for (int r = 0; r < at.rhythms; r++) {
      double aboveHz = at.centreHz(r) - Rhythms.SUBTRACTIVE_ABOVE_HZ;
      if (Math.abs(aboveHz) > BORDER_HZ && (aboveHz > 0) != at.subtractive[r]) {
        int bin = Math.min(data.band.count - 1, data.band.indexOf(at.centreHz(r)));
        double trend = whittle.broadband.density[bin];
        int slot = Parameters.rhythm(r) + HEIGHT;
        double height = at.values[slot];
        at.values[slot] = aboveHz > 0 ? trend * Math.expm1(height) : Math.log1p(height / trend);
        at.subtractive[r] = aboveHz > 0;
        changed = true;
      }
    }
    return changed;
  }

  private boolean hasBudget() {
    return scoring.evaluations < BUDGET;
  }

  private boolean isAllowed(Model shape) {
    Model asked = data.band.settings.model();
    return asked == Model.AUTO || shape == asked || shape == Model.POWER_LAW;
  }

  private boolean isNeighbour(Model shape, Model other) {
    return other != Model.SYNAPTIC
        && (data.band.settings.model() != Model.AUTO || shape == Model.KNEE || other == Model.KNEE);
  }

  private boolean keepBetter(Parameters at, Parameters challenger) {
    boolean better = isBetter(challenger, at);
    if (better) {
      at.copyFrom(challenger);
    }
    return better;
  }

  private boolean isBetter(Parameters challenger, Parameters at) {
    if (!Double.isFinite(at.cost)) {
      return true;
    }
    return gain(challenger, at) > prices.of(challenger) - prices.of(at) + MARGIN;
  }

  private static double gain(Parameters challenger, Parameters at) {
    return (at.cost - challenger.cost) / dispersion(Math.min(at.misfit, challenger.misfit));
  }
}
