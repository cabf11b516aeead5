package undertone.spectra.results;

/**
 * A result listener that also takes the segments behind the windows. They come from the workers in
 * this process: each channel's in time order, and different channels' at once.
 */
public interface SegmentListener extends ResultListener {
  /**
   * One segment, which ends at {@code endS}.
   *
   * @param uv2PerHz its periodogram at the stream's spectrum bins, if its quality has values
   */
  void segment(int channel, double endS, Quality quality, double[] uv2PerHz);
}
