package undertone.spectra.task;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import undertone.spectra.decoupling.Decomposition;
import undertone.spectra.decoupling.Decoupler;
import undertone.spectra.decoupling.PooledBands;
import undertone.spectra.decoupling.SpectralMoments;
import undertone.spectra.readout.ReadoutSettings.Method;
import undertone.spectra.results.ReadoutEstimate;

/**
 * The latest short spectra, and each channel's makeup from all of them so far.
 *
 * <p>Nothing here knows of markers. So the choice of bands cannot favour a condition, nor depend on
 * when a marker arrives.
 */
final class RecentSpectra {
  /** A makeup is first solved after this many spectra, and then whenever they have grown. */
  private static final int FIRST_SOLVE = 30;

  private static final double GROWTH = 1.6;
  private static final int LONGEST_WAIT = 3000;

  /**
   * Every channel's pooled spectrum at one moment.
   *
   * @param power {@code [channel * bands + band]}; NaN where the spectrum was not clean
   * @param weights those in force then; null for a channel with no clean spectrum yet
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to box.
  record Slice(double centreS, float[] power, @Nullable BandWeights[] weights) {}

  private final PooledBands bands;
  private final Decoupler decoupler;
  private final Method method;
  private final SpectralMoments[] moments;
  private final long[] solveAt;
  private final TreeMap<Double, Slice> slices = new TreeMap<>();
  private final double[] atBins;
  private final double[] atBands;
  private @Nullable BandWeights[] weights;
  private float @Nullable [] spare;

  RecentSpectra(PooledBands bands, Decoupler decoupler, Method method, int channels) {
    this.method = method;
    this.bands = bands;
    this.decoupler = decoupler;
    moments = new SpectralMoments[channels];
    Arrays.setAll(moments, channel -> new SpectralMoments(bands));
    solveAt = new long[channels];
    weights = new BandWeights[channels];
    atBins = new double[bands.bins().count()];
    atBands = new double[bands.count()];
  }

  void add(double centreS, List<ReadoutEstimate> estimates) {
    float[] power = spare == null ? new float[moments.length * atBands.length] : spare;
    spare = null;
    for (int channel = 0; channel < moments.length; channel++) {
      boolean clean = pool(estimates.get(channel));
      for (int band = 0; band < atBands.length; band++) {
        power[channel * atBands.length + band] = clean ? (float) atBands[band] : Float.NaN;
      }
      if (clean) {
        learn(channel);
      }
    }
    slices.put(centreS, new Slice(centreS, power, weights));
  }

  private boolean pool(ReadoutEstimate estimate) {
    if (!estimate.hasSpectrum) {
      return false;
    }
    for (int bin = 0; bin < atBins.length; bin++) {
      atBins[bin] = estimate.spectrumUv2PerHz[bin];
    }
    return bands.pool(atBins, atBands);
  }

  private void learn(int channel) {
    SpectralMoments own = moments[channel];
    own.add(atBins, atBands);
    long count = own.count();
    if (count < solveAt[channel]) {
      return;
    }
    Decomposition makeup = count == 1 ? decoupler.plain(own) : decoupler.solve(own);
    long next =
        count == 1
            ? Math.round(FIRST_SOLVE * (1 + own.stagger()))
            : Math.min(Math.round(count * GROWTH), count + LONGEST_WAIT);
    solveAt[channel] = next;
    // Earlier slices keep the array that they were given.
    weights = weights.clone();
    weights[channel] = BandWeights.broadband(bands, makeup, method);
  }

  /** A channel's makeup as last solved; null where it has had no clean spectrum. */
  @Nullable Decomposition latest(int channel) {
    BandWeights own = weights[channel];
    return own == null ? null : own.makeup;
  }

  /** The same, solved afresh from every spectrum so far. */
  @Nullable Decomposition solve(int channel) {
    return moments[channel].count() == 0 ? null : decoupler.solve(moments[channel]);
  }

  double newestS() {
    return slices.isEmpty() ? Double.NEGATIVE_INFINITY : slices.lastKey();
  }

  /** From {@code fromS}, up to but not including {@code toS}. */
  Collection<Slice> between(double fromS, double toS) {
    return fromS < toS ? slices.subMap(fromS, toS).values() : List.of();
  }

  @Nullable Slice lastBefore(double timeS) {
    Map.Entry<Double, Slice> entry = slices.lowerEntry(timeS);
    return entry == null ? null : entry.getValue();
  }

  /** Removes the oldest slice if it is older than given. It is valid until the next is added. */
  @Nullable Slice dropBefore(double timeS) {
    if (slices.isEmpty() || slices.firstKey() >= timeS) {
      return null;
    }
    Slice oldest = slices.pollFirstEntry().getValue();
    spare = oldest.power();
    return oldest;
  }
}
