package undertone.spectra.signal;

/**
 * When results fall due in an unbroken run of samples: after {@code lengthSamples}, and every
 * {@code hopSamples} from then on.
 */
public record WindowGrid(int lengthSamples, int hopSamples) {
  /** How many results have fallen due once the run holds this many samples. */
  public long dueBy(long samples) {
    return samples < lengthSamples ? 0 : (samples - lengthSamples) / hopSamples + 1;
  }

  /** How many samples the run holds when a result, counted from 0, falls due. */
  public long endOf(long index) {
    return lengthSamples + index * hopSamples;
  }
}
