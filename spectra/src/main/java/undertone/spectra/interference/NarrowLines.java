package undertone.spectra.interference;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Finds steady lines that are far narrower than any rhythm, as from a stimulator or a pump. */
public final class NarrowLines {
  /** Below this bin a rhythm can be as narrow as a tone, and the fit has bumps that match it. */
  private static final double FIRST_BIN = 30;

  /** A line may wander by this share of its frequency; the taper alone spreads it over two bins. */
  private static final double WANDER = 0.02;

  private static final int TAPER_BINS = 2;

  /** In natural logarithms, and in standard errors, by which it must top its neighbours. */
  private static final double MIN_STEP = 0.7;

  private static final double MIN_ERRORS = 4.2;

  /** That far from its top a line has lost this share of its height, or this much in all. */
  private static final double FALLEN_SHARE = 0.6;

  private static final double FALLEN = 2;

  /** A line, and the bins that it fills. */
  public record Line(double hz, int from, int to) {}

  private NarrowLines() {}

  /** Finds the lines outside the bins that are left out already, and leaves them out too. */
  public static List<Line> leaveOut(LongTermSpectrum spectrum, BitSet leftOut) {
    double[] y = spectrum.logPower;
    double least = Math.max(MIN_STEP, MIN_ERRORS * Math.sqrt(spectrum.binVariance()));
    // Zero padding spreads a tone over more bins.
    int padding = (int) Math.max(1, Math.round(spectrum.binsPerValue / 2.2));
    List<Line> lines = new ArrayList<>();
    for (int i = 1; i < y.length - 1; i++) {
      double place = spectrum.hz[i] / spectrum.spacingHz(i);
      if (!(y[i] > y[i - 1] && y[i] >= y[i + 1]) || place < FIRST_BIN * padding || leftOut.get(i)) {
        continue;
      }
      int near = Math.max(TAPER_BINS * padding, (int) Math.round(WANDER * place));
      double left = spectrum.mean(i - 2 * near - 1, i - near);
      double right = spectrum.mean(i + near + 1, i + 2 * near + 2);
      double flank = left > right || Double.isNaN(right) ? left : right;
      double fall = y[i] - (y[Math.max(0, i - near)] + y[Math.min(y.length - 1, i + near)]) / 2;
      if (y[i] - flank > least
          && fall > Math.max(least, Math.min(FALLEN, FALLEN_SHARE * (y[i] - flank)))) {
        double offset = 0.5 * (y[i + 1] - y[i - 1]) / (2 * y[i] - y[i - 1] - y[i + 1]);
        int reach = Math.max(near, (int) Math.min(10, skirtBins(y[i] - flank)));
        Line line =
            new Line(
                spectrum.hz[i] + offset * spectrum.spacingHz(i),
                foot(y, i, -1, reach),
                foot(y, i, 1, reach) + 1);
        leftOut.set(line.from(), line.to());
        lines.add(line);
      }
    }
    return lines;
  }

  /** The last bin of a line on one side: past its reach, for as long as it is still falling. */
  private static int foot(double[] y, int top, int step, int reach) {
    int last = Math.max(0, Math.min(y.length - 1, top + step * reach));
    while (Math.abs(last - top) < 2 * reach
        && last + 2 * step >= 0
        && last + 2 * step < y.length
        && y[last] - y[last + 2 * step] > 0.5) {
      last += step;
    }
    return last;
  }

  /** How far a tone of this log height shows: Hann sidelobes fall with distance to the sixth. */
  static double skirtBins(double step) {
    return 0.8 * Math.exp(step / 6);
  }
}
