package undertone.dashboards.web;

/**
 * The last seconds of every channel's samples. At high rates each group of samples is kept as its
 * lowest and highest, so that no spike is lost from the picture. Not thread-safe.
 */
final class Traces {
  private static final double LENGTH_S = 5;
  private static final int MOST_POINTS = 2560;

  /** A block that starts further than this from the last one's end begins a new trace. */
  private static final double BREAK_S = 0.1;

  /**
   * Evenly spaced points.
   *
   * @param envelope true where the points are the extremes of groups of samples
   */
  @SuppressWarnings("ArrayRecordComponent") // Built for one reader, and never compared.
  record Trace(double endS, double stepS, double lengthS, boolean envelope, float[] uv) {}

  private final double rateHz;
  private final int samplesPerPoint;
  private final float[][] rings;
  private final int capacity;
  private long samples;
  private double endS;

  Traces(int channels, double rateHz) {
    this.rateHz = rateHz;
    samplesPerPoint = (int) Math.ceil(rateHz * LENGTH_S / MOST_POINTS);
    capacity = 2 * (int) Math.ceil(rateHz * LENGTH_S / samplesPerPoint / 2);
    rings = new float[channels][capacity];
  }

  void add(double startS, double[][] uv, int count) {
    if (Math.abs(startS - endS) > BREAK_S) {
      clear();
    }
    for (int channel = 0; channel < rings.length; channel++) {
      if (samplesPerPoint == 1) {
        copy(uv[channel], count, rings[channel]);
      } else {
        pool(uv[channel], count, rings[channel]);
      }
    }
    samples += count;
    endS = startS + count / rateHz;
  }

  private void copy(double[] uv, int count, float[] ring) {
    int at = (int) (samples % capacity);
    for (int i = 0; i < count; i++) {
      ring[at] = (float) uv[i];
      at = at + 1 == capacity ? 0 : at + 1;
    }
  }

  private void pool(double[] uv, int count, float[] ring) {
    int group = 2 * samplesPerPoint;
    int at = (int) (samples / group * 2 % capacity);
    int filled = (int) (samples % group);
    for (int i = 0; i < count; i++) {
      float value = (float) uv[i];
      ring[at] = filled == 0 ? value : Math.min(ring[at], value);
      ring[at + 1] = filled == 0 ? value : Math.max(ring[at + 1], value);
      if (++filled == group) {
        filled = 0;
        at = at + 2 == capacity ? 0 : at + 2;
      }
    }
  }

  void clear() {
    samples = 0;
  }

  Trace trace(int channel) {
    boolean envelope = samplesPerPoint > 1;
    long unfinished = envelope ? samples % (2L * samplesPerPoint) : 0;
    long points = (samples - unfinished) / samplesPerPoint;
    // An unfinished group has already overwritten the oldest pair.
    float[] uv = new float[(int) Math.min(points, envelope ? capacity - 2 : capacity)];
    for (int i = 0; i < uv.length; i++) {
      uv[i] = rings[channel][(int) ((points - uv.length + i) % capacity)];
    }
    return new Trace(endS - unfinished / rateHz, samplesPerPoint / rateHz, LENGTH_S, envelope, uv);
  }
}
