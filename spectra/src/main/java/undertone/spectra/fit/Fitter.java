package undertone.spectra.fit;

import java.util.stream.IntStream;
import undertone.spectra.results.Bins;
import undertone.spectra.results.Fit;

/**
 * Fits one channel's spectra, each from the answer to the last. For one thread at a time.
 *
 * <p>Most fits only follow the spectrum with the terms that they have. How far the answers have
 * moved, in standard errors, tells how much of the window is new, and so when to review the terms
 * and when to check the answer against a start from nothing.
 */
public final class Fitter {
  /** Drift is the sum of squared moves a parameter; between unrelated windows it grows by 2. */
  private static final double REVIEW_DRIFT = 0.25;

  private static final double RESTART_DRIFT = 8;

  /** One move this large is a different spectrum, and the last answer is no guide to it. */
  private static final double JUMP_DRIFT = 12;

  private static final double MIN_DRIFT = 0.01;

  /** A misfit that grows by this factor shows a change that no term can follow. */
  private static final double MISFIT_GROWTH = 1.4;

  static final double HANN_BINS_PER_VALUE = 2;

  private static final Kernels BEST = Kernels.best();

  private final Kernels kernels;
  private final Band band;
  private final MainsLines mains;
  private final Edges edges;
  private final Parameters answer = new Parameters();
  private final Leaning knee = new Leaning();
  private final Leaning floor = new Leaning();
  private boolean warm;
  private double sinceReview;
  private double sinceRestart;
  private double reviewedMisfit;

  /** A fitter of Welch spectra at these bins, from Hann segments of so many samples. */
  public Fitter(FitSettings settings, Bins bins, int segmentSamples, double rateHz) {
    this(Bands.of(settings, bins, rateHz / segmentSamples, rateHz), BEST);
  }

  Fitter(Band band, Kernels kernels) {
    this.band = band;
    this.kernels = kernels;
    mains = new MainsLines(band);
    edges = new Edges(band);
  }

  Fitter(Band band) {
    this(band, BEST);
  }

  /** Refuses a band that spectra of this spacing and rate cannot cover. */
  public static void check(FitSettings settings, double spacingHz, double rateHz) {
    Bands.check(settings, spacingHz, rateHz);
  }

  /** How many values each of the fit's vector instructions handles; 1 on the scalar path. */
  public static int vectorLanes() {
    return BEST.lanes();
  }

  /** Forgets every earlier spectrum. */
  public void reset() {
    warm = false;
    mains.reset();
    edges.reset();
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
    Workspace work = Workspace.of(kernels, band);
    work.data.segments = segments;
    work.data.binsPerValue = binsPerValue;
    work.scoring.evaluations = 0;
    out.clear();
    warm =
        segments >= 0.5
            && Double.isFinite(segments)
            && solve(work, uv2PerHz)
            && work.readings.fill(answer, edges.filtered, out);
    if (warm) {
      out.mainsHz = mains.hz;
    } else {
      out.clear();
    }
    out.iterations = work.scoring.evaluations;
  }

  /** The logarithm of measured over modelled for this thread's last fit; NaN at bins left out. */
  double[] logResiduals() {
    Workspace work = Workspace.of(kernels, band);
    return IntStream.range(work.data.from, work.data.to)
        .mapToDouble(
            i -> work.data.weight[i] == 0 ? Double.NaN : Math.log1p(work.whittle.residual[i]))
        .toArray();
  }

  private boolean solve(Workspace work, double[] uv2PerHz) {
    if (!work.data.load(band, uv2PerHz)) {
      return false;
    }
    boolean continues = warm && leaveOut(work.data) && follow(work);
    if (!continues) {
      edges.reset();
    }
    if (continues && !isDue()) {
      work.search.dropRhythms(answer);
      return true;
    }
    return reconsider(work, uv2PerHz, continues);
  }

  /** Chooses afresh which bins to fit, and with which terms. */
  private boolean reconsider(Workspace work, double[] uv2PerHz, boolean followed) {
    Observation data = work.data;
    int usedBefore = data.used;
    boolean restarts = sinceRestart >= RESTART_DRIFT;
    if (restarts) {
      edges.release();
    }
    data.load(band, uv2PerHz);
    mains.look(uv2PerHz, data.segments);
    mains.leaveOut(data);
    work.outline.measure(data);
    boolean continues = !edges.look(work.outline) && followed;
    if (!leaveOut(data)) {
      return false;
    }
    if (continues && data.used != usedBefore) {
      work.search.follow(answer);
    }
    if (continues && !restarts) {
      work.search.review(answer, knee, floor);
    } else {
      restart(work, continues);
    }
    if (edges.look(answer)) {
      data.load(band, uv2PerHz);
      if (!leaveOut(data)) {
        return false;
      }
      restart(work, false);
    }
    sinceReview = 0;
    reviewedMisfit = answer.misfit;
    return true;
  }

  private void restart(Workspace work, boolean contested) {
    work.outline.measure(work.data);
    work.search.restart(answer, work.outline, contested, knee, floor);
    // Channels that start together must not all do their dearest fit together ever after.
    sinceRestart = RESTART_DRIFT / 2 * (answer.misfit * 10 % 1);
  }

  private boolean leaveOut(Observation data) {
    mains.leaveOut(data);
    edges.trim(data);
    return data.used >= Band.MIN_BINS / 2 + 2;
  }

  /** Climbs from the last answer; false where the spectrum has become another. */
  private boolean follow(Workspace work) {
    double dispersion = Search.dispersion(answer.misfit);
    work.search.follow(answer);
    double drift = work.scoring.firstGain / (work.whittle.size * dispersion);
    sinceReview += Math.max(drift, MIN_DRIFT);
    sinceRestart += Math.max(drift, MIN_DRIFT);
    return drift < JUMP_DRIFT && answer.misfit < 4 * dispersion;
  }

  private boolean isDue() {
    return sinceReview >= REVIEW_DRIFT
        || answer.misfit > MISFIT_GROWTH * Math.max(1, reviewedMisfit);
  }
}
