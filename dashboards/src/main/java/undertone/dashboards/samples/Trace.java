package undertone.dashboards.samples;

/**
 * One channel's last seconds, as evenly spaced points. At high rates each group of samples is given
 * as its lowest and highest, so that no spike is lost from the picture.
 *
 * @param envelope true where the points are the extremes of groups of samples
 */
@SuppressWarnings("ArrayRecordComponent") // Built for one reader, and never compared.
public record Trace(double endS, double stepS, double lengthS, boolean envelope, float[] uv) {
  static final double LENGTH_S = 5;
  private static final int MOST_POINTS = 2560;

  static Trace of(SamplePiece piece, int channel) {
    float[] samples = piece.uv[channel];
    int perPoint = (int) Math.ceil(piece.rateHz * LENGTH_S / MOST_POINTS);
    if (perPoint <= 1) {
      return new Trace(piece.toS(), 1 / piece.rateHz, LENGTH_S, false, samples);
    }
    int group = 2 * perPoint;
    float[] uv = new float[2 * (samples.length / group)];
    for (int point = 0, i = samples.length % group; point < uv.length; point += 2) {
      uv[point] = uv[point + 1] = samples[i];
      for (int end = i + group; i < end; i++) {
        uv[point] = Math.min(uv[point], samples[i]);
        uv[point + 1] = Math.max(uv[point + 1], samples[i]);
      }
    }
    return new Trace(piece.toS(), perPoint / piece.rateHz, LENGTH_S, true, uv);
  }
}
