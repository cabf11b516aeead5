package undertone.spectra.signal;

/**
 * The latest samples of a run. Each has its place by its number in the run, so the array is the
 * same however the samples were cut into blocks.
 */
public final class SampleRing {
  public final double[] uv;
  private int oldest;

  public SampleRing(int length) {
    uv = new double[length];
  }

  /** The oldest sample's place, which the next one takes. */
  public int oldest() {
    return oldest;
  }

  /** Goes on with a sample of this number. */
  public void resumeAt(long sample) {
    oldest = (int) (sample % uv.length);
  }

  public void add(double[] samples, int from, int count) {
    for (int left = count; left > 0; ) {
      int taken = Math.min(left, uv.length - oldest);
      System.arraycopy(samples, from + count - left, uv, oldest, taken);
      oldest = oldest + taken == uv.length ? 0 : oldest + taken;
      left -= taken;
    }
  }

  /** The sample that is so many after the oldest. */
  public double get(int index) {
    return uv[oldest + index - (oldest + index < uv.length ? 0 : uv.length)];
  }

  /** The sum of the squares of some samples, counted from the oldest. */
  public double energy(int from, int to) {
    int wrap = uv.length - oldest;
    return squares(oldest + from, oldest + Math.min(to, wrap))
        + squares(Math.max(from, wrap) - wrap, to - wrap);
  }

  private double squares(int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += uv[i] * uv[i];
    }
    return sum;
  }

  public void copyInOrder(double[] out) {
    System.arraycopy(uv, oldest, out, 0, uv.length - oldest);
    System.arraycopy(uv, 0, out, uv.length - oldest, oldest);
  }
}
