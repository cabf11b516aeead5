package undertone.spectra.signal;

/**
 * Consecutive samples of several channels, after screening and the montage.
 *
 * <p>The arrays may be longer than {@link #count}, so that a block can be reused.
 */
public final class Block {
  /** The first sample's number within its unbroken run. */
  public long firstSample;

  public int count;

  /** {@code [channel][sample]}. */
  public final double[][] uv;

  /** {@code [channel][sample]}: 0 for a good sample, or the code of the quality that spoils it. */
  public final byte[][] faults;

  /** Whether a channel has any fault in this block; where false, its row of faults is undefined. */
  public final boolean[] faulty;

  public Block(int channels, int capacitySamples) {
    uv = new double[channels][capacitySamples];
    faults = new byte[channels][capacitySamples];
    faulty = new boolean[channels];
  }
}
