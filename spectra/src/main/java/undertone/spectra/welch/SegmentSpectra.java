package undertone.spectra.welch;

import org.jspecify.annotations.Nullable;
import undertone.spectra.results.Bins;
import undertone.spectra.results.Quality;
import undertone.spectra.screening.MuscleDetector;
import undertone.spectra.screening.RecentFaults;
import undertone.spectra.signal.Block;
import undertone.spectra.signal.SampleRing;
import undertone.spectra.signal.WindowGrid;

/**
 * One channel's sliding Hann periodograms, each with its quality: mean removed, one-sided, in
 * uV^2/Hz. The results do not depend on how the samples are cut into blocks. For one thread at a
 * time.
 */
public final class SegmentSpectra {
  /** Receives each segment as it falls due. */
  public interface Listener {
    /**
     * One segment.
     *
     * @param index counted from 0 in each run
     * @param quality OK or MUSCLE where there is a spectrum; otherwise why there is none
     * @param uv2PerHz at the bins; lent for the length of the call
     */
    void segment(long index, Quality quality, double[] uv2PerHz);
  }

  /** May change each segment that has passed the screening, before it is transformed. */
  public interface Filter {
    /**
     * Returns the segment as it is to be transformed. Its last sample is the one before {@code
     * endSample}, counted in its run.
     */
    SampleRing apply(long endSample, SampleRing segment);
  }

  private final double rateHz;
  private final int length;
  private final SegmentGrid lattice;
  private final Bins bins;
  private final Periodogram periodogram;
  private final @Nullable MuscleDetector muscle;
  private final RecentFaults faults = new RecentFaults();
  private final SampleRing ring;
  private final double[] uv2PerHz;

  private Filter filter = (endSample, segment) -> segment;
  private long nextSample;
  private long unbrokenFrom;
  private long nextSegment;
  private long nextEnd;

  /** Segments on {@code Grid(segmentSamples, strideSamples)}, never judged for muscle. */
  public SegmentSpectra(double rateHz, int segmentSamples, int strideSamples, Bins bins) {
    this(rateHz, segmentSamples, strideSamples, bins, false);
  }

  /** The same; on the scalp, segments are judged for muscle too. */
  public SegmentSpectra(
      double rateHz, int segmentSamples, int strideSamples, Bins bins, boolean scalp) {
    this(
        rateHz,
        segmentSamples,
        SegmentGrid.regular(new WindowGrid(segmentSamples, strideSamples)),
        bins,
        scalp);
  }

  public SegmentSpectra(
      double rateHz, int segmentSamples, SegmentGrid lattice, Bins bins, boolean scalp) {
    if (bins.first() < 0
        || bins.count() < 1
        || bins.first() + bins.count() > segmentSamples / 2 + 1) {
      throw new IllegalArgumentException(bins + " do not fit " + segmentSamples + " samples");
    }
    this.rateHz = rateHz;
    this.length = segmentSamples;
    this.lattice = lattice;
    this.bins = bins;
    muscle = scalp ? new MuscleDetector(rateHz, length) : null;
    int topBin = Math.max(bins.first() + bins.count() - 1, muscle == null ? 0 : muscle.topBin());
    periodogram = new Periodogram(length, topBin);
    ring = new SampleRing(length);
    uv2PerHz = new double[bins.count()];
    resumeAt(0);
  }

  /**
   * The same for another channel on the same thread, which shares its tables and scratch memory.
   */
  public SegmentSpectra(SegmentSpectra sibling) {
    rateHz = sibling.rateHz;
    length = sibling.length;
    lattice = sibling.lattice;
    bins = sibling.bins;
    periodogram = sibling.periodogram;
    uv2PerHz = sibling.uv2PerHz;
    muscle = sibling.muscle == null ? null : new MuscleDetector(rateHz, length);
    ring = new SampleRing(length);
    resumeAt(0);
  }

  /** Passes every later segment through a filter. */
  public void filterWith(Filter filter) {
    this.filter = filter;
  }

  /** The bins of a segment's spectrum that lie in a band, without the one at 0 Hz. */
  public static Bins binsIn(double rateHz, int segmentSamples, double lowHz, double highHz) {
    double spacingHz = rateHz / segmentSamples;
    double rounding = 1e-9;
    int first = Math.max(1, (int) Math.ceil(lowHz / spacingHz - rounding));
    int last = Math.min((segmentSamples - 1) / 2, (int) (highHz / spacingHz + rounding));
    return new Bins(first, Math.max(0, last - first + 1), spacingHz);
  }

  /**
   * Takes a channel's samples, and tells the listener of every segment that ends in the block. A
   * segment is SKIPPED if {@code analyse} is false, or if some of its samples were never pushed. A
   * block that starts at sample 0 starts a new run.
   */
  public void push(Block block, int channel, boolean analyse, Listener listener) {
    if (block.firstSample != nextSample) {
      resumeAt(block.firstSample);
    }
    int from = 0;
    while (from < block.count) {
      int count = (int) Math.min(block.count - from, nextEnd - nextSample);
      ring.add(block.uv[channel], from, count);
      faults.note(block, channel, from, from + count);
      from += count;
      nextSample += count;
      if (nextSample == nextEnd) {
        long index = nextSegment++;
        nextEnd = lattice.endOf(nextSegment);
        boolean wanted = analyse && holds(length) && lattice.isUsed(index);
        listener.segment(index, wanted ? measure() : Quality.SKIPPED, uv2PerHz);
      }
    }
  }

  /** Whether the last so many samples were all pushed. */
  public boolean holds(int samples) {
    return nextSample - unbrokenFrom >= samples;
  }

  /** The fault that has held for all of the last so many samples, or OK. */
  public Quality lastingFault(int samples) {
    return faults.lasting(nextSample, samples);
  }

  private void resumeAt(long sample) {
    if (muscle != null && sample < nextSample) {
      muscle.restart();
    }
    faults.clear();
    ring.resumeAt(sample);
    nextSample = unbrokenFrom = sample;
    nextSegment = lattice.firstAfter(sample);
    nextEnd = lattice.endOf(nextSegment);
  }

  private Quality measure() {
    long start = nextSample - length;
    Quality fault = faults.since(start);
    if (fault != Quality.OK) {
      return fault;
    }
    if (start < rateHz && hasJolt()) {
      return Quality.TRANSIENT;
    }
    double[] power = periodogram.power(filter.apply(nextSample, ring), bins.first());
    periodogram.density(power, rateHz, bins, uv2PerHz);
    // A sample that is not finite reaches every bin, and only a constant leaves both ends empty.
    double ends = uv2PerHz[0] + uv2PerHz[uv2PerHz.length - 1];
    if (!Double.isFinite(ends)) {
      return Quality.MISSING;
    }
    if (ends == 0) {
      return Quality.FLAT;
    }
    return muscle != null && muscle.isMuscle(power, nextSample) ? Quality.MUSCLE : Quality.OK;
  }

  /** Before a channel has a past to be judged against, a segment is judged against itself. */
  private boolean hasJolt() {
    double[] bends = new double[length];
    ring.copyInOrder(bends);
    int count = length - 2;
    double sharpest = 0;
    for (int i = 0; i < count; i++) {
      bends[i] = Math.abs(bends[i] - 2 * bends[i + 1] + bends[i + 2]);
      sharpest = Math.max(sharpest, bends[i]);
    }
    int straight = 0;
    int dwarfed = 0;
    for (int i = 0; i < count; i++) {
      straight += bends[i] == 0 ? 1 : 0;
      dwarfed += 14 * bends[i] < sharpest ? 1 : 0;
    }
    // That is, the upper quartile is not zero, and is far under the sharpest.
    return straight <= count * 3 / 4 && dwarfed > count * 3 / 4;
  }
}
