package undertone.spectra.readout;

import org.jspecify.annotations.Nullable;
import undertone.spectra.decoupling.BroadbandWeights;
import undertone.spectra.decoupling.Decoupler;
import undertone.spectra.decoupling.PooledBands;
import undertone.spectra.results.ReadoutEstimate;

/**
 * The tables and scratch memory of a readout. The channels of one thread share one, so that it
 * stays in the cache and a channel's own state stays small.
 */
final class ReadoutWorkspace {
  final ReadoutSettings settings;
  final PooledBands bands;
  final Decoupler decoupler;
  final BroadbandWeights broadband;

  /** Null for a band below high gamma, where strong rhythms are too near for a flat taper. */
  final @Nullable PromptDesign promptDesign;

  final ReadoutEstimate estimate;
  final double[] promptAtBins;

  // By band.
  final double[] atBands;
  final double[] promptAtBands;
  final double[] ratio;
  final double[] promptRatio;
  final double[] unmaskedTrust;
  final double[] unmasked;

  ReadoutWorkspace(ReadoutSettings settings) {
    this.settings = settings;
    bands = new PooledBands(settings.bins(), settings.fit().mains());
    decoupler = new Decoupler(bands, settings.fit(), settings.grid(), settings.rateHz());
    broadband = new BroadbandWeights(bands);
    promptDesign =
        bands.reachesHighGamma()
            ? new PromptDesign(settings.grid(), settings.rateHz(), bands)
            : null;
    estimate = new ReadoutEstimate(settings.bins().count());
    promptAtBins = new double[settings.bins().count()];
    atBands = new double[bands.count()];
    promptAtBands = new double[bands.count()];
    ratio = new double[bands.count()];
    promptRatio = new double[bands.count()];
    unmaskedTrust = new double[bands.count()];
    unmasked = new double[bands.count()];
  }
}
