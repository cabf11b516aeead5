package undertone.spectra.task;

import java.util.ArrayList;
import java.util.List;
import undertone.spectra.decoupling.Decomposition;
import undertone.spectra.decoupling.PooledBands;
import undertone.spectra.readout.ReadoutSettings.Method;
import undertone.spectra.results.RhythmBand;

/** The weights of one channel's broadband and rhythm bands, which all its contrasts share. */
record ChannelWeights(
    PooledBands bands,
    Decomposition makeup,
    Method method,
    BandWeights broadband,
    List<Rhythm> rhythms) {
  /** The part of a conventional band that the short spectra cover, without mains. */
  record Rhythm(String name, double lowHz, double highHz, BandWeights weights) {}

  static ChannelWeights of(PooledBands bands, Decomposition makeup, Method method) {
    List<Rhythm> rhythms = new ArrayList<>();
    for (RhythmBand rhythm : RhythmBand.ALL) {
      double[] byPower = new double[bands.count()];
      int firstBin = Integer.MAX_VALUE;
      int lastBin = -1;
      for (int band = 0; band < bands.count(); band++) {
        double hz = bands.centreHz(band);
        if (hz >= rhythm.lowHz() && hz < rhythm.highHz() && makeup.trust(band) > 0) {
          byPower[band] = bands.width(band) * makeup.mean(band);
          firstBin = Math.min(firstBin, bands.firstBin(band));
          lastBin = bands.firstBin(band) + bands.width(band) - 1;
        }
      }
      if (lastBin >= 0) {
        rhythms.add(
            new Rhythm(
                rhythm.name(),
                bands.bins().frequencyHz(firstBin),
                bands.bins().frequencyHz(lastBin),
                BandWeights.aboveFloor(bands, makeup, byPower)));
      }
    }
    return new ChannelWeights(
        bands, makeup, method, BandWeights.broadband(bands, makeup, method), rhythms);
  }
}
