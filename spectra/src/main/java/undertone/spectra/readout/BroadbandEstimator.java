package undertone.spectra.readout;

import java.util.Arrays;
import undertone.spectra.decoupling.NarrowPeaks;
import undertone.spectra.decoupling.PooledBands;
import undertone.spectra.detrending.MixedDetrending;
import undertone.spectra.kernels.Tabulated;
import undertone.spectra.results.ReadoutEstimate;

/** Reads pooled short spectra against one calibration. Allocates nothing once made. */
final class BroadbandEstimator {
  private static final double DB_PER_LN = 10 / Math.log(10);

  /** How long a rhythm that the calibration never saw takes to show, and to be forgotten. */
  private static final double WATCH_S = 1;

  /** Caps what one spectrum adds to the watch, so that it is forgotten within seconds. */
  private static final double WATCH_CAP = 1000;

  /** Peaks that take more than this share of the weight are no longer narrow. */
  private static final double MOST_MASKED = 0.7;

  private static final double NEGLIGIBLE = 1e-100;

  private static final double LEAK_BINS = 1.5 / PromptDesign.TAPERED_SHARE;

  private final ReadoutSettings.Method method;
  private final double[] overBaseline;
  private final double[] overPromptBaseline;
  private final double[] aboveFloor;
  private final double[] trust;
  private final ReadoutWorkspace work;
  private final double leaksFromHz;

  /** The bands before this one have no weight, nor has any that a peak in them would mask. */
  private final int firstMasking;

  private final double[] weights;
  private final double weightSum;
  private final double[] firstComponent;
  private final double firstComponentBaseline;
  private final double[][] motifWeights;
  private final double[] motifAboveFloor;

  private final NarrowPeaks peaks;
  private final double watchStep;
  private final double[] watched;

  BroadbandEstimator(ReadoutWorkspace work, Calibration calibration) {
    this.work = work;
    ReadoutSettings settings = work.settings;
    PooledBands bands = work.bands;
    method = settings.method();
    double[] baseline = Doubles.array(calibration.baselineUv2PerHz());
    double[] promptBaseline = Doubles.array(calibration.promptBaselineUv2PerHz());
    trust = Doubles.array(calibration.trust());
    overBaseline = Arrays.stream(baseline).map(power -> 1 / power).toArray();
    overPromptBaseline = Arrays.stream(promptBaseline).map(power -> 1 / power).toArray();
    aboveFloor = Doubles.array(calibration.aboveFloor());
    firstComponent = Doubles.array(calibration.firstComponent());
    firstComponentBaseline = calibration.firstComponentBaseline();
    weights = new double[bands.count()];
    if (method == ReadoutSettings.Method.BAND_POWER) {
      Arrays.setAll(weights, b -> bands.bandPowerWeight(b, trust[b], promptBaseline[b]));
    } else {
      work.broadband.fill(trust, aboveFloor, weights);
    }
    leaksFromHz = bands.reachesHighGamma() ? PromptDesign.LOWEST_HZ : Double.POSITIVE_INFINITY;
    int first = 0;
    while (first + 1 < bands.count()
        && work.broadband.clearHz(first + 1) == 0
        && bands.centreHz(first) < leaksFromHz) {
      first++;
    }
    firstMasking = first;
    weightSum = Arrays.stream(weights).sum();
    motifWeights =
        calibration.motifs().stream()
            .map(motif -> motifWeights(bands, Doubles.array(motif.weights()), trust))
            .toArray(double[][]::new);
    motifAboveFloor = Arrays.stream(motifWeights).mapToDouble(w -> dot(w, aboveFloor)).toArray();

    watchStep = Math.min(1, settings.grid().hopSamples() / settings.rateHz() / WATCH_S);
    // An exponential average is as steady as a plain one of twice its time constant.
    peaks =
        new NarrowPeaks(bands, trust, work.decoupler.independentSpectra(Math.round(2 / watchStep)));
    watched = new double[bands.count()];
    restart();
  }

  private static double[] motifWeights(PooledBands bands, double[] atBins, double[] trust) {
    double[] weights = bands.pooled(atBins);
    // Squared, which favours the crest; and nearly nothing from mains.
    Arrays.setAll(
        weights, b -> weights[b] * weights[b] * bands.width(b) * (trust[b] > 0 ? 1 : 1e-9));
    double sum = Arrays.stream(weights).sum();
    // A Gaussian's far tail is subnormal, which processors multiply a hundred times slower.
    return Arrays.stream(weights).map(w -> w / sum < NEGLIGIBLE ? 0 : w / sum).toArray();
  }

  /** Forgets the recent past, after a break in the signal. */
  void restart() {
    Arrays.fill(watched, 1);
  }

  /**
   * The level comes from the prompt spectrum, and the rhythms from the Hann one, which is cleaner.
   */
  void read(double[] atBands, double[] promptAtBands, ReadoutEstimate out) {
    double[] ratio = work.ratio;
    double[] promptRatio = work.promptRatio;
    for (int band = 0; band < ratio.length; band++) {
      ratio[band] = atBands[band] * overBaseline[band];
      promptRatio[band] = promptAtBands[band] * overPromptBaseline[band];
    }
    double level =
        switch (method) {
          case DECOUPLED -> decoupled();
          case BAND_POWER -> dot(weights, promptRatio) / weightSum;
          case FIRST_COMPONENT -> firstComponent(atBands);
        };
    out.broadbandDb = DB_PER_LN * Tabulated.log(level);
    out.motifCount = motifWeights.length;
    for (int i = 0; i < motifWeights.length; i++) {
      double rhythm = MixedDetrending.level(dot(motifWeights[i], ratio), motifAboveFloor[i]);
      out.motifDb[i] = DB_PER_LN * Tabulated.log(rhythm / level);
    }
  }

  private double decoupled() {
    double[] ratio = work.ratio;
    for (int band = 0; band < ratio.length; band++) {
      double capped = ratio[band] < WATCH_CAP ? ratio[band] : WATCH_CAP;
      watched[band] += watchStep * (capped - watched[band]);
    }
    System.arraycopy(trust, 0, work.unmaskedTrust, 0, trust.length);
    if (peaks.mask(watched, work.unmaskedTrust, firstMasking, leaksFromHz, LEAK_BINS)) {
      double sum = work.broadband.fill(work.unmaskedTrust, aboveFloor, work.unmasked);
      if (sum > (1 - MOST_MASKED) * weightSum) {
        return level(work.unmasked, sum);
      }
    }
    return level(weights, weightSum);
  }

  private double level(double[] by, double sum) {
    double change = 0;
    double above = 0;
    for (int band = firstMasking; band < by.length; band++) {
      change += by[band] * work.promptRatio[band];
      above += by[band] * aboveFloor[band];
    }
    return MixedDetrending.level(change / sum, above / sum);
  }

  private double firstComponent(double[] atBands) {
    double projection = -firstComponentBaseline;
    for (int band = 0; band < atBands.length; band++) {
      projection += firstComponent[band] * Tabulated.log(atBands[band]);
    }
    return Tabulated.exp(projection);
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
