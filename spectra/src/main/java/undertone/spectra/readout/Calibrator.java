package undertone.spectra.readout;

import org.jspecify.annotations.Nullable;
import undertone.spectra.decoupling.Decomposition;
import undertone.spectra.decoupling.Decoupler;
import undertone.spectra.decoupling.PooledBands;
import undertone.spectra.decoupling.SpectralMoments;
import undertone.spectra.decoupling.SteadyMean;
import undertone.spectra.signal.WindowGrid;

/** Gathers one channel's calibration. It runs on past its time while too little of it is clean. */
final class Calibrator {
  private static final double CLEAN_SHARE_NEEDED = 0.5;

  /**
   * Channels solve for their motifs at different moments in this last share of the calibration,
   * since a thousand solving at once would stall a live stream. The baseline takes all of it.
   */
  private static final double STAGGERED_SHARE = 0.25;

  private final PooledBands bands;
  private final Decoupler decoupler;
  private final SpectralMoments moments;
  private final SteadyMean promptMean;
  private final WindowGrid grid;
  private final double rateHz;
  private final long readoutsNeeded;
  private long readoutsSeen;
  private @Nullable Decomposition makeup;

  Calibrator(ReadoutSettings settings, PooledBands bands, Decoupler decoupler) {
    this.bands = bands;
    grid = settings.grid();
    rateHz = settings.rateHz();
    this.decoupler = decoupler;
    moments = new SpectralMoments(bands);
    promptMean = new SteadyMean(bands.bins().count());
    readoutsNeeded = Math.max(1, grid.dueBy(Math.round(settings.calibrateS() * rateHz)));
  }

  void add(double[] atBins, double[] atBands, double[] promptAtBins) {
    readoutsSeen++;
    promptMean.add(promptAtBins);
    moments.add(atBins, atBands);
    if (makeup == null && progress() >= 1 - STAGGERED_SHARE * moments.stagger()) {
      makeup = decoupler.solve(moments);
    }
  }

  /** Time passes, but the spectrum stays out. */
  void addSpoiled() {
    readoutsSeen++;
  }

  /** From 0 to 1. */
  double progress() {
    double readouts = Math.min((double) readoutsSeen, moments.count() / CLEAN_SHARE_NEEDED);
    return Math.min(1, readouts / readoutsNeeded);
  }

  /** The calibration from what there is; null where nothing was clean. */
  @Nullable Calibration finish() {
    if (moments.count() == 0) {
      return null;
    }
    double cleanS = grid.endOf(moments.count() - 1) / rateHz;
    return Calibration.of(
        bands,
        makeup == null ? decoupler.solve(moments) : makeup,
        moments,
        bands.pooled(promptMean.mean(bands)),
        cleanS);
  }
}
