package undertone.spectra.fit;

import java.util.List;
import undertone.spectra.detrending.MixedDetrending;
import undertone.spectra.interference.NarrowLines;
import undertone.spectra.kernels.Tabulated;
import undertone.spectra.results.Fit;

/** Lists the peaks of a fit's summed bumps as rhythms, measures them, and marks the harmonics. */
final class RhythmList {
  /** The chi-square that a peak must earn, with the noise taken as the misfit shows it. */
  private static final double LISTED = 10;

  /** However exact the spectrum, a ripple under 1 dB is not listed. */
  private static final double MIN_HEIGHT_DB = 1;

  /**
   * Two tops are one peak unless the dip between them is this share of the lower, and beyond noise.
   */
  private static final double MIN_DIP = 0.2;

  /** Above this, an oscillation may be made of spikes, which no synapse filters. */
  private static final double SUBTRACTIVE_ABOVE_HZ = 60;

  /** A steady tone below this may be the brain's answer to a flicker or a click, and is listed. */
  private static final double LISTED_TONES_BELOW_HZ = 45;

  /** A share of the trend that is too small to count. */
  private static final double FAINTEST = 0.01;

  private static final double HALF_HEIGHT_SDS = Math.sqrt(2 * Math.log(2));

  private RhythmList() {}

  /** Adds the bumps and the rhythms to a result that has its trend. */
  static void fill(PenalisedFit fit, List<NarrowLines.Line> lines, Workspace work, Fit out) {
    Bumps bumps = fit.design.bumps;
    for (int i = 0; i < fit.answer.size; i++) {
      int b = fit.answer.active[i];
      if (b < bumps.count) {
        out.addBump(bumps.centreHz[b], bumps.sdHz[b], fit.answer.x[i]);
      }
    }
    double[] height = work.bumps;
    int cells = fit.design.cells.count;
    double leastDip = 0.7 / Math.sqrt(fit.information);
    int from = 0;
    int top = 0;
    int trough = 0;
    for (int c = 1; c < cells; c++) {
      double here = height[c];
      if (trough > top
          && (height[trough] < FAINTEST || dips(height[top], height[trough], here, leastDip))) {
        measure(fit, from, top, trough, work, out);
        from = trough;
        top = trough = c;
      } else if (here > height[top]) {
        top = trough = c;
      } else if (here <= height[trough]) {
        trough = c;
      }
    }
    measure(fit, from, top, cells, work, out);
    for (int i = 0; i < lines.size(); i++) {
      measure(fit, lines.get(i), work, out);
    }
    Harmonics.mark(out, fit.design.band.resolutionHz);
  }

  private static boolean dips(double top, double trough, double next, double leastDip) {
    double lower = next < top ? next : top;
    return lower - trough > leastDip && lower - trough > MIN_DIP * lower;
  }

  private static void measure(
      PenalisedFit fit, int from, int top, int to, Workspace work, Fit out) {
    if (work.bumps[top] == 0 && work.bumps[from] == 0) {
      return;
    }
    Cells cells = fit.design.cells;
    double gain = 0;
    for (int c = from; c < to; c++) {
      gain += cells.bins[c] * work.bumps[c] * (work.bumps[c] + 2 * work.residual[c]);
    }
    if (!(gain * fit.information > LISTED * Math.max(1, out.misfit))) {
      return;
    }
    double powerUv2 = detrend(fit, from, to, work);
    double[] detrended = work.scratch;
    while (top + 1 < to && detrended[top + 1] > detrended[top]) {
      top++;
    }
    double crestHz = crestHz(cells.hz, detrended, from, top, to);
    double below = crestHz - halfHeightHz(cells.hz, detrended, top, from - 1, -1);
    double above = halfHeightHz(cells.hz, detrended, top, to, 1) - crestHz;
    boolean whole = !Double.isNaN(below + above);
    double halfHz = whole ? (below + above) / 2 : Double.isNaN(below) ? above : below;
    if (Double.isNaN(halfHz)) {
      halfHz = Math.max(crestHz - cells.hz[from], cells.hz[to - 1] - crestHz);
    }
    // The middle of a flat top is steadier than its highest point.
    double centreHz =
        whole && Math.max(below, above) < 2 * Math.min(below, above)
            ? crestHz + (above - below) / 2
            : crestHz;
    list(
        fit,
        centreHz,
        2 * Math.max(halfHz, cells.widthHz[top] / 2) / HALF_HEIGHT_SDS,
        powerUv2,
        out);
  }

  /**
   * Mixed detrending of some cells: the floor is subtracted, and the broadband divided out. Returns
   * the power that the bumps add to them, in uV^2.
   */
  private static double detrend(PenalisedFit fit, int from, int to, Workspace work) {
    double floor = fit.trend.floorDensity();
    double[] detrended = work.scratch;
    double powerUv2 = 0;
    for (int c = from; c < to; c++) {
      detrended[c] = work.bumps[c];
      if (work.bumps[c] >= FAINTEST) {
        double trend = Tabulated.exp(fit.trend.logPower[c]);
        double excess = trend * (Tabulated.exp(work.bumps[c]) - 1);
        powerUv2 += excess * fit.design.cells.widthHz[c];
        if (floor > FAINTEST * trend) {
          detrended[c] = Tabulated.log(1 + excess / Math.max(trend - floor, 1e-6 * trend));
        }
      }
    }
    return powerUv2;
  }

  /** The top of the parabola through the highest cell and its neighbours. */
  private static double crestHz(double[] hz, double[] y, int from, int top, int to) {
    if (top == from || top + 1 == to) {
      return hz[top];
    }
    double rise = (y[top] - y[top - 1]) / (hz[top] - hz[top - 1]);
    double fall = (y[top] - y[top + 1]) / (hz[top + 1] - hz[top]);
    double share = rise > 0 && fall >= 0 ? rise / (rise + fall) : 0.5;
    return (hz[top - 1] + hz[top] + share * (hz[top + 1] - hz[top - 1])) / 2;
  }

  /** Where the peak has fallen to half; NaN if it meets a neighbour or the band's edge first. */
  private static double halfHeightHz(double[] hz, double[] y, int top, int end, int step) {
    double half = y[top] / 2;
    for (int c = top + step; c != end; c += step) {
      if (y[c] < half) {
        return hz[c] + (hz[c - step] - hz[c]) * (half - y[c]) / (y[c - step] - y[c]);
      }
    }
    return Double.NaN;
  }

  /** A tone is left out of the fit, and so is measured on its own bins. */
  private static void measure(PenalisedFit fit, NarrowLines.Line line, Workspace work, Fit out) {
    if (line.hz() >= LISTED_TONES_BELOW_HZ || line.hz() < out.lowHz || line.hz() > out.highHz) {
      return;
    }
    Band band = fit.design.band;
    double under = out.totalAt(line.hz());
    double highest = 0;
    double powerUv2 = 0;
    for (int bin = line.from(); bin < line.to(); bin++) {
      highest = Math.max(highest, work.uv2PerHz[bin]);
      powerUv2 += (work.uv2PerHz[bin] - under) * band.widthHz[bin];
    }
    double height = Math.log(highest / under);
    if (powerUv2 > 0 && height > 0 && height * height * fit.information > LISTED / 2) {
      double sdHz = band.toneSdHz(line.from());
      out.addBump(line.hz(), sdHz, height);
      list(fit, line.hz(), 2 * sdHz, powerUv2, out);
    }
  }

  /** Keeps the list in order of frequency, and to its limit by dropping the weakest peak. */
  private static void list(
      PenalisedFit fit, double centreHz, double widthHz, double powerUv2, Fit out) {
    double heightDb = MixedDetrending.heightDb(out, centreHz);
    if (!(heightDb >= MIN_HEIGHT_DB && Double.isFinite(heightDb + powerUv2))) {
      return;
    }
    int place = out.rhythmCount;
    if (place < Math.min(Fit.MAX_RHYTHMS, fit.design.band.settings.maxRhythms())) {
      out.rhythmCount++;
    } else {
      place = 0;
      for (int r = 1; r < out.rhythmCount; r++) {
        place = out.powerUv2[r] < out.powerUv2[place] ? r : place;
      }
      if (out.rhythmCount == 0 || out.powerUv2[place] >= powerUv2) {
        return;
      }
    }
    for (; place + 1 < out.rhythmCount && out.centreHz[place + 1] < centreHz; place++) {
      copy(place + 1, place, out);
    }
    for (; place > 0 && out.centreHz[place - 1] > centreHz; place--) {
      copy(place - 1, place, out);
    }
    out.centreHz[place] = centreHz;
    out.widthHz[place] = widthHz;
    out.heightDb[place] = heightDb;
    out.powerUv2[place] = powerUv2;
    out.subtractive[place] = centreHz > SUBTRACTIVE_ABOVE_HZ;
  }

  private static void copy(int from, int to, Fit out) {
    out.centreHz[to] = out.centreHz[from];
    out.widthHz[to] = out.widthHz[from];
    out.heightDb[to] = out.heightDb[from];
    out.powerUv2[to] = out.powerUv2[from];
    out.subtractive[to] = out.subtractive[from];
  }
}
