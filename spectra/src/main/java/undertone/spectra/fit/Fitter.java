package undertone.spectra.fit;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import undertone.spectra.broadband.Prior;
import undertone.spectra.interference.LongTermSpectrum;
import undertone.spectra.results.Bins;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Quality;
import undertone.spectra.results.QualityRule;

/**
 * Fits one channel's spectra. Each answer depends on its own spectrum, and on the past only through
 * what is known of the {@link Equipment}. For one thread at a time.
 */
public final class Fitter {
  static final double HANN_BINS_PER_VALUE = 2;

  /**
   * The equipment is reviewed whenever the long-term spectrum has taken so many more; later, twice
   * as many.
   */
  private static final int REVIEW_EVERY = 4;

  /** A misfit this large shows other equipment, such as another gain: its past is no guide. */
  private static final double GROSS_MISFIT = 10;

  /** The chi-square by which a named shape must beat a power law, for its knee to be reported. */
  private static final double KNEE_EVIDENCE = 6;

  private final Band band;
  private final LongTermSpectrum longTerm;
  private final Equipment equipment;
  private final BitSet empty = new BitSet();

  /** One spectrum in so many joins the long-term one: two to a window's length. */
  private final int sampleEvery;

  private int untilSample;

  /** That of the last fit, if it was poor. */
  private double misfit;

  private @Nullable PenalisedFit fit;
  private @Nullable PenalisedFit straight;

  /** A fitter of Welch spectra at these bins, from Hann segments of so many samples. */
  public Fitter(FitSettings settings, Bins bins, int segmentSamples, double rateHz) {
    this(settings, bins, segmentSamples, rateHz, 1);
  }

  /** The same for sliding windows, so many of which fall due in one window's length. */
  public Fitter(
      FitSettings settings, Bins bins, int segmentSamples, double rateHz, double hopsPerWindow) {
    this(Bands.of(settings, bins, rateHz / segmentSamples, rateHz), hopsPerWindow);
  }

  Fitter(Band band, double hopsPerWindow) {
    this.band = band;
    sampleEvery = (int) Math.max(1, Math.round(hopsPerWindow / 2));
    longTerm = new LongTermSpectrum(band.hz, Math.min(1, sampleEvery / hopsPerWindow));
    equipment = new Equipment(band, longTerm);
  }

  /** Refuses a band that spectra of this spacing and rate cannot cover. */
  public static void check(FitSettings settings, double spacingHz, double rateHz) {
    Bands.check(settings, spacingHz, rateHz);
  }

  /** Forgets every earlier spectrum. */
  public void reset() {
    longTerm.clear();
    fit = null;
  }

  /** Fits a spectrum whose segments overlap by about half. */
  public void fit(double[] uv2PerHz, double effectiveSegments, Fit out) {
    fit(uv2PerHz, effectiveSegments, HANN_BINS_PER_VALUE, out);
  }

  /**
   * Fits a spectrum.
   *
   * @param segments the number of independent periodograms that would give one bin its variance
   * @param binsPerValue how many neighbouring bins hold one independent value
   */
  public void fit(double[] uv2PerHz, double segments, double binsPerValue, Fit out) {
    Workspace work = Workspace.of(band);
    out.clear();
    boolean usable = segments >= 0.5 && Double.isFinite(segments) && restore(uv2PerHz, work);
    if (!usable || !solve(segments, binsPerValue, work, out)) {
      out.clear();
      reset();
    }
  }

  /** The logarithm of measured over modelled, by bin, for a fit; NaN at bins that were left out. */
  double[] logResiduals(double[] uv2PerHz, Fit fitted) {
    Design design = equipment.design;
    return IntStream.range(0, band.count)
        .mapToDouble(
            i ->
                design == null || design.leftOut.get(i)
                    ? Double.NaN
                    : Math.log(
                        uv2PerHz[band.first + i] * band.restore[i] / fitted.totalAt(band.hz[i])))
        .toArray();
  }

  /** Divides the declared roll-off out; false where the spectrum holds what is not a density. */
  private boolean restore(double[] uv2PerHz, Workspace work) {
    int emptyBins = 0;
    boolean known = true;
    for (int i = 0; i < band.count; i++) {
      double value = uv2PerHz[band.first + i] * band.restore[i];
      work.uv2PerHz[i] = value;
      if (!(value > 0 && value < Double.POSITIVE_INFINITY)) {
        if (value != 0) {
          return false;
        }
        emptyBins++;
        known &= empty.get(i);
      }
    }
    if (!known || emptyBins != empty.cardinality()) {
      reset();
      IntStream.range(0, band.count).forEach(i -> empty.set(i, work.uv2PerHz[i] == 0));
    }
    return true;
  }

  private boolean solve(double segments, double binsPerValue, Workspace work, Fit out) {
    if (untilSample <= 1
        && (misfit > GROSS_MISFIT || equipment.floorHasFallen(segments, binsPerValue, work))) {
      longTerm.clear();
    }
    boolean first = longTerm.count() == 0;
    if (first || --untilSample <= 0) {
      untilSample = sampleEvery;
      longTerm.add(work.uv2PerHz, segments, binsPerValue);
      if (misfit > 0
          || longTerm.count() < REVIEW_EVERY
          || longTerm.count() % (longTerm.count() < 16 ? REVIEW_EVERY : 2 * REVIEW_EVERY) == 0) {
        review(binsPerValue, work);
      }
    }
    PenalisedFit current = choose(segments, binsPerValue, work);
    if (current == null || !work.readings.fill(current, out)) {
      return false;
    }
    RhythmList.fill(current, equipment.lines, work, out);
    misfit = out.rule == QualityRule.MISFIT ? out.misfit : 0;
    out.mainsHz = equipment.mainsHz;
    out.iterations = current.steps;
    if (equipment.filter != QualityRule.NONE) {
      out.quality = Quality.ROLL_OFF;
      out.rule = equipment.filter;
    }
    if (first) {
      // Channels that start together must not all review their equipment together ever after.
      untilSample += (int) (sampleEvery * (Math.abs(out.exponent) * 50 % 1));
    }
    return true;
  }

  /** The fit to report, which has left its residuals in the workspace; null where it failed. */
  private @Nullable PenalisedFit choose(double segments, double binsPerValue, Workspace work) {
    PenalisedFit asked = fit;
    PenalisedFit plain = straight;
    if (asked == null) {
      return null;
    }
    boolean rival = plain != null && plain.fit(work.uv2PerHz, segments, binsPerValue, work);
    if (asked.fit(work.uv2PerHz, segments, binsPerValue, work)
        && (plain == null || !rival || plain.cost - asked.cost > KNEE_EVIDENCE)) {
      return asked;
    }
    return plain != null && plain.fit(work.uv2PerHz, segments, binsPerValue, work) ? plain : null;
  }

  private void review(double binsPerValue, Workspace work) {
    equipment.review(empty, binsPerValue, work);
    Design design = equipment.design;
    Prior floor = equipment.floor;
    if (design == null) {
      fit = null;
    } else if (fit == null
        || !fit.design.leftOut.equals(design.leftOut)
        || fit.trend.hasFloor != (floor != null)) {
      fit = new PenalisedFit(design, design.shape, floor);
      straight = design.straight == null ? null : new PenalisedFit(design, design.straight, floor);
    } else if (floor != null) {
      fit.expectFloor(floor);
      if (straight != null) {
        straight.expectFloor(floor);
      }
    }
  }
}
