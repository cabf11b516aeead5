package undertone.spectra.decoupling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import undertone.spectra.BadInputException;
import undertone.spectra.fit.FitSettings;
import undertone.spectra.fit.Fitter;
import undertone.spectra.results.Bins;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Model;
import undertone.spectra.results.ReadoutEstimate;
import undertone.spectra.signal.WindowGrid;
import undertone.spectra.welch.SegmentOverlap;

/**
 * Parts a channel's bands into broadband, floor, mains and rhythms.
 *
 * <p>The principal components show the rhythms that waxed and waned. A fit of the mean spectrum
 * shows those that held steady, the floor and the mains.
 */
public final class Decoupler {
  /** A band in which rhythms hold this share of the power counts half. */
  private static final double HALF_TRUST_AT = 0.2;

  /** A fitted rhythm with less of its band's power than this is not shown as a motif. */
  private static final double FAINTEST_MOTIF = 0.3;

  /** A real broadband has lower ripples, and they would cost the readout its best bands. */
  private static final double FAINTEST_GAMMA_DB = 2;

  /** With more, a fit spends its rhythms on ripples that no readout could notice. */
  private static final double MOST_FIT_SPECTRA = 150;

  /** Where cancelled mains still has this many times the fitted power, its band is left out. */
  private static final double MAINS_LEFT_OVER = 2;

  /** Coarser bins smear the low rhythms into the slope, and a fit of those finds a false floor. */
  private static final double COARSE_HZ = 6;

  private static final double SMEARED_BELOW_HZ = 50;

  private static final double HALF_HEIGHT_WIDTH_SDS = 2.355;
  private static final double LEAST_ABOVE_FLOOR = 0.02;

  private final PooledBands bands;
  private final FitSettings settings;
  private final WindowGrid grid;
  private final double rateHz;
  private final SegmentOverlap overlap;

  /** For short spectra that fall due on this grid. */
  public Decoupler(PooledBands bands, FitSettings settings, WindowGrid grid, double rateHz) {
    this.bands = bands;
    this.settings = settings;
    this.grid = grid;
    this.rateHz = rateHz;
    overlap = new SegmentOverlap(grid.lengthSamples(), grid.hopSamples());
  }

  /** What this many consecutive short spectra are worth. */
  public double independentSpectra(long count) {
    return overlap.effectiveSegments((int) Math.min(count, Integer.MAX_VALUE));
  }

  /** A stand-in while there are too few spectra: no floor, no rhythm, and any mains left out. */
  public Decomposition plain(SpectralMoments moments) {
    double[] trust = new double[bands.count()];
    int[] used = bandsBut(band -> bands.mayBeMains(band) && !bands.isCancelled(band));
    double[] firstComponent = new double[bands.count()];
    for (int band : used) {
      trust[band] = 1;
      firstComponent[band] = 1.0 / used.length;
    }
    return new Decomposition(moments.mean(), ones(), ones(), trust, firstComponent, List.of());
  }

  /** Fits, and solves for the components. Costs about as much as a thousand readouts. */
  public Decomposition solve(SpectralMoments moments) {
    double spectra = independentSpectra(moments.count());
    double[] meanAtBins = moments.meanAtBins();
    double[] mean = bands.pooled(meanAtBins);
    // A shape that does not suit the spectrum would leave false rhythms and a false floor.
    Model model = settings.model() == Model.SYNAPTIC ? Model.SYNAPTIC : Model.AUTO;
    Fit fit = fit(meanAtBins, spectra, model, settings.floor());
    double[] fitted = atBands(fit::totalAt);
    // Too high a floor inflates every change, so it is taken one standard error low.
    double[] aboveFloor = aboveFloor(fit.floor() * Math.pow(10, -fit.floorSe), fitted);
    int[] used =
        bandsBut(
            band ->
                bands.isMains(band, fit.mainsHz)
                    && (!bands.isCancelled(band) || mean[band] > MAINS_LEFT_OVER * fitted[band]));
    PrincipalComponents components =
        new PrincipalComponents(bands, used, aboveFloor, moments, spectra);
    List<double[]> rhythms = steadyRhythms(fit);
    rhythms.addAll(components.lobes());

    double[] trust = new double[bands.count()];
    for (int band : used) {
      double exposure = highestAt(rhythms, band) / HALF_TRUST_AT;
      trust[band] = 1 / (1 + exposure * exposure * exposure);
    }
    if (fit.quality.hasValues()) {
      distrustLines(mean, fitted, trust, spectra);
    }
    double[] aboveLikelyFloor = aboveFloor(likelyFloor(fit, meanAtBins, spectra), fitted);
    return new Decomposition(
        mean, aboveFloor, aboveLikelyFloor, trust, components.first(), motifs(rhythms));
  }

  /**
   * A smooth broadband hides a faint floor by bending less. Miller's two power laws cannot, so they
   * give the likelier floor wherever they describe the spectrum as well.
   */
  private double likelyFloor(Fit smooth, double[] meanAtBins, double spectra) {
    if (settings.floor() != FitSettings.Floor.AUTO || !bands.reachesHighGamma() || smeared()) {
      return smooth.floor();
    }
    Fit named = fit(meanAtBins, spectra, Model.TWO_POWER_LAW, FitSettings.Floor.ON);
    return named.misfit <= smooth.misfit ? named.floor() : smooth.floor();
  }

  private boolean smeared() {
    return bands.bins().spacingHz() > COARSE_HZ && bands.reachesHighGamma();
  }

  private double[] aboveFloor(double floor, double[] fitted) {
    double[] shares = ones();
    if (floor > 0) {
      Arrays.setAll(shares, band -> Math.max(LEAST_ABOVE_FLOOR, 1 - floor / fitted[band]));
    }
    return shares;
  }

  private int[] bandsBut(IntPredicate mains) {
    int[] rest = IntStream.range(0, bands.count()).filter(mains.negate()).toArray();
    BroadbandWeights weights = new BroadbandWeights(bands);
    return Arrays.stream(rest).anyMatch(band -> weights.clearHz(band) > 0)
        ? rest
        : IntStream.range(0, bands.count()).toArray();
  }

  private Fit fit(double[] meanAtBins, double spectra, Model model, FitSettings.Floor floor) {
    Bins bins = bands.bins();

    FitSettings coarse =
        new FitSettings(
            smeared() ? Math.max(SMEARED_BELOW_HZ, bins.frequencyHz(0)) : bins.frequencyHz(0),
            bins.frequencyHz(bins.count() - 1),
            bins.frequencyHz(bins.count() / 2),
            model,
            floor,
            settings.mains(),
            settings.maxRhythms(),
            settings.rollOff());
    Fit fit = new Fit();
    try {
      new Fitter(coarse, bins, grid.lengthSamples(), rateHz)
          .fit(meanAtBins, Math.min(spectra, MOST_FIT_SPECTRA), fit);
    } catch (BadInputException tooFewBins) {
      // The readout still works, with the components alone and no floor.
      fit.clear();
    }
    return fit;
  }

  /** For each fitted rhythm, its share of the power above the floor, by band. */
  private List<double[]> steadyRhythms(Fit fit) {
    List<double[]> rhythms = new ArrayList<>();
    for (int i = 0; i < fit.rhythmCount; i++) {
      double centreHz = fit.centreHz[i];
      double sdHz = fit.widthHz[i] / 2;
      double height = fit.heightDb[i] * Math.log(10) / 10;
      boolean added = fit.subtractive[i];
      double faintestDb =
          centreHz < PrincipalComponents.WIDE_RHYTHMS_BELOW_HZ ? 0 : FAINTEST_GAMMA_DB;
      if (fit.heightDb[i] > faintestDb
          && PrincipalComponents.isRhythm(centreHz, HALF_HEIGHT_WIDTH_SDS * sdHz)) {
        rhythms.add(
            atBands(
                hz -> {
                  double bump = Math.exp(-(hz - centreHz) * (hz - centreHz) / (2 * sdHz * sdHz));
                  double excess = added ? bump * Math.expm1(height) : Math.expm1(bump * height);
                  return excess / (1 + excess);
                }));
      }
    }
    return rhythms;
  }

  private static double highestAt(List<double[]> rhythms, int band) {
    double highest = 0;
    for (double[] rhythm : rhythms) {
      highest = Math.max(highest, rhythm[band]);
    }
    return highest;
  }

  /** Leaves out narrow excesses that the fit did not explain: a stimulator, or mains' skirts. */
  private void distrustLines(double[] mean, double[] fitted, double[] trust, double spectra) {
    double[] ratio = new double[mean.length];
    Arrays.setAll(
        ratio, b -> mean[b] / (fitted[b] * settings.rollOff().powerGain(bands.centreHz(b))));
    double[] kept = trust.clone();
    new NarrowPeaks(bands, trust, spectra).mask(ratio, kept);
    if (Arrays.stream(kept).sum() > Arrays.stream(trust).sum() / 2) {
      // Not zero, which would mark the band as mains.
      Arrays.setAll(trust, b -> Math.max(kept[b], trust[b] * 1e-3));
    }
  }

  /** One motif for each rhythm, however many times it was found, from low to high. */
  private static List<double[]> motifs(List<double[]> rhythms) {
    List<double[]> motifs = new ArrayList<>();
    List<double[]> strongestFirst = new ArrayList<>(rhythms);
    strongestFirst.sort(Comparator.comparingDouble(r -> -r[peakOf(r)]));
    for (double[] rhythm : strongestFirst) {
      int peak = peakOf(rhythm);
      double[] motif = Arrays.stream(rhythm).map(x -> x / rhythm[peak]).toArray();
      boolean known = motifs.stream().anyMatch(m -> m[peak] > 0.5 || motif[peakOf(m)] > 0.5);
      if (rhythm[peak] >= FAINTEST_MOTIF && !known && motifs.size() < ReadoutEstimate.MAX_MOTIFS) {
        motifs.add(motif);
      }
    }
    motifs.sort(Comparator.comparingInt(Decoupler::peakOf));
    return motifs;
  }

  static int peakOf(double[] values) {
    int peak = 0;
    for (int i = 1; i < values.length; i++) {
      peak = values[i] > values[peak] ? i : peak;
    }
    return peak;
  }

  private double[] atBands(DoubleUnaryOperator ofHz) {
    double[] atBins = new double[bands.bins().count()];
    Arrays.setAll(atBins, bin -> ofHz.applyAsDouble(bands.bins().frequencyHz(bin)));
    return bands.pooled(atBins);
  }

  private double[] ones() {
    double[] ones = new double[bands.count()];
    Arrays.fill(ones, 1);
    return ones;
  }
}
