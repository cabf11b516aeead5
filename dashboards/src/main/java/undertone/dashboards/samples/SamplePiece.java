package undertone.dashboards.samples;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import undertone.spectra.results.Quality;
import undertone.spectra.signal.Block;

/**
 * Consecutive samples in microvolts; one that is not known is NaN. Sample {@code n} lies at {@code
 * n / rateHz} seconds, so a run that began between two such times is moved to the nearer.
 */
public final class SamplePiece {
  static final int EVERY_CHANNEL = -1;

  public final double rateHz;
  public final long first;
  public final int count;

  /** {@code [channel][sample]}; empty for a channel that was not asked for. */
  public final float[][] uv;

  public final List<LeftOut> leftOut = new ArrayList<>();

  SamplePiece(double rateHz, long first, int count, int channels, int only) {
    this.rateHz = rateHz;
    this.first = first;
    this.count = count;
    uv = new float[channels][];
    for (int channel = 0; channel < channels; channel++) {
      uv[channel] = new float[only == EVERY_CHANNEL || only == channel ? count : 0];
      Arrays.fill(uv[channel], Float.NaN);
    }
  }

  public double fromS() {
    return first / rateHz;
  }

  public double toS() {
    return (first + count) / rateHz;
  }

  /** A block that goes on from the last stays joined to it, however its time rounds. */
  static long numberOf(double startS, double rateHz, long expected) {
    return Math.abs(startS * rateHz - (double) expected) < 0.75
        ? expected
        : Math.round(startS * rateHz);
  }

  /** The means of groups of samples, from the piece's first on. */
  public SamplePiece thinned(int group) {
    if (group == 1) {
      return this;
    }
    SamplePiece means =
        new SamplePiece(rateHz / group, first / group, count / group, uv.length, EVERY_CHANNEL);
    for (int channel = 0; channel < uv.length; channel++) {
      for (int i = 0; i < means.count; i++) {
        double sum = 0;
        for (int j = i * group; j < (i + 1) * group; j++) {
          sum += uv[channel][j];
        }
        means.uv[channel][i] = (float) (sum / group);
      }
    }
    means.leftOut.addAll(leftOut);
    return means;
  }

  /**
   * One channel as a run of its own: with what screening left out, or with only what is missing.
   */
  Block block(int channel, boolean screened) {
    Block block = new Block(1, count);
    block.count = count;
    block.faulty[0] = true;
    for (LeftOut stretch : leftOut) {
      if (screened && stretch.channel() == channel) {
        Arrays.fill(
            block.faults[0],
            placeOf(stretch.fromS()),
            placeOf(stretch.toS()),
            stretch.reason().code());
      }
    }
    for (int i = 0; i < count; i++) {
      if (Float.isNaN(uv[channel][i])) {
        block.faults[0][i] = Quality.MISSING.code();
      } else {
        block.uv[0][i] = uv[channel][i];
      }
    }
    return block;
  }

  private int placeOf(double timeS) {
    return (int) Math.max(0, Math.min(count, Math.round(timeS * rateHz) - first));
  }
}
