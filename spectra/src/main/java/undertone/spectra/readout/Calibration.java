package undertone.spectra.readout;

import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import undertone.spectra.BadInputException;
import undertone.spectra.decoupling.Decomposition;
import undertone.spectra.decoupling.PooledBands;
import undertone.spectra.decoupling.SpectralMoments;
import undertone.spectra.results.Bins;
import undertone.spectra.results.Motif;
import undertone.spectra.results.ReadoutEstimate;

/**
 * One channel's baseline and motifs. It serves every readout method. The lists of numbers are by
 * band.
 *
 * @param cleanS how much clean signal it rests on
 * @param bandStarts each band's first bin
 * @param promptBaselineUv2PerHz the baseline under the taper that the level is read with
 * @param aboveFloor the share of the baseline that is not floor
 * @param trust 1 for pure broadband, near 0 under a rhythm, 0 for mains
 * @param firstComponent weights on ln power
 * @param firstComponentBaseline their sum over the baseline's spectra, on average
 */
public record Calibration(
    Bins bins,
    double cleanS,
    List<Integer> bandStarts,
    List<Double> baselineUv2PerHz,
    List<Double> promptBaselineUv2PerHz,
    List<Double> aboveFloor,
    List<Double> trust,
    List<Double> firstComponent,
    double firstComponentBaseline,
    List<Motif> motifs) {

  /** Takes copies, and refuses numbers that no calibration could have given. */
  public Calibration {
    require(bins != null && bandStarts != null && motifs != null, "bins, bandStarts or motifs");
    int count = bandStarts.size();
    baselineUv2PerHz = checked(baselineUv2PerHz, count, 1e-300, 1e300, "baselineUv2PerHz");
    promptBaselineUv2PerHz =
        checked(promptBaselineUv2PerHz, count, 1e-300, 1e300, "promptBaselineUv2PerHz");
    aboveFloor = checked(aboveFloor, count, 1e-3, 1, "aboveFloor");
    trust = checked(trust, count, 0, 1, "trust");
    firstComponent = checked(firstComponent, count, -1, 1, "firstComponent");
    require(anyPositive(trust), "trust");
    require(Double.isFinite(firstComponentBaseline), "firstComponentBaseline");
    require(motifs.size() <= ReadoutEstimate.MAX_MOTIFS, "motifs");
    for (Motif motif : motifs) {
      require(motif != null, "motifs");
      List<Double> weights = checked(motif.weights(), bins.count(), 0, 1, "motifs");
      require(anyPositive(weights), "motifs");
    }
    bandStarts = List.copyOf(bandStarts);
    motifs = List.copyOf(motifs);
  }

  static Calibration of(
      PooledBands bands,
      Decomposition makeup,
      SpectralMoments moments,
      double[] promptBaseline,
      double cleanS) {
    double firstComponentBaseline = 0;
    for (int band = 0; band < bands.count(); band++) {
      firstComponentBaseline += makeup.firstComponent[band] * moments.meanLog(band);
    }
    return new Calibration(
        bands.bins(),
        cleanS,
        startsOf(bands),
        new Doubles(moments.mean()),
        new Doubles(promptBaseline),
        new Doubles(makeup.aboveFloor),
        new Doubles(makeup.trust),
        new Doubles(makeup.firstComponent),
        firstComponentBaseline,
        makeup.motifs.stream().map(motif -> motif(bands, motif)).toList());
  }

  /** Refuses, by the setting's name, to serve a readout that it was not made for. */
  public void check(ReadoutSettings settings) {
    Bins wanted = settings.bins();
    if (!(Math.abs(bins.spacingHz() / wanted.spacingHz() - 1) < 1e-6)) {
      throw mismatch(
          "a readout of "
              + brief(1 / bins.spacingHz())
              + " s, not "
              + brief(1 / wanted.spacingHz())
              + " s");
    }
    if (bins.first() != wanted.first() || bins.count() != wanted.count()) {
      throw mismatch("the band " + range(bins) + ", not " + range(wanted));
    }
    if (!bandStarts.equals(startsOf(new PooledBands(wanted, settings.fit().mains())))) {
      throw mismatch("another mains setting");
    }
  }

  private static String range(Bins bins) {
    return brief(bins.frequencyHz(0)) + "-" + brief(bins.frequencyHz(bins.count() - 1)) + " Hz";
  }

  private static String brief(double value) {
    return new DecimalFormat("0.###", DecimalFormatSymbols.getInstance(Locale.ROOT)).format(value);
  }

  private static BadInputException mismatch(String what) {
    return new BadInputException(
        "the calibration was made with " + what + ": use its settings, or calibrate again");
  }

  private static Motif motif(PooledBands bands, double[] weights) {
    double moment = 0;
    double sum = 0;
    for (int band = 0; band < weights.length; band++) {
      double crest = Math.max(0, weights[band] - 0.5) * bands.width(band);
      moment += crest * bands.centreHz(band);
      sum += crest;
    }
    return new Motif(moment / sum, new Doubles(bands.spread(weights)));
  }

  private static List<Integer> startsOf(PooledBands bands) {
    return IntStream.range(0, bands.count()).map(bands::firstBin).boxed().toList();
  }

  private static boolean anyPositive(List<Double> values) {
    for (double value : values) {
      if (value > 0) {
        return true;
      }
    }
    return false;
  }

  private static List<Double> checked(
      List<Double> values, int count, double lowest, double highest, String name) {
    require(values != null && values.size() == count, name);
    for (Double value : values) {
      require(value != null && value >= lowest && value <= highest, name);
    }
    return Doubles.copyOf(values);
  }

  private static void require(boolean holds, String name) {
    if (!holds) {
      throw new BadInputException("the calibration is damaged (" + name + "): calibrate again");
    }
  }
}
