package undertone.spectra.fit;

import static undertone.spectra.fit.Parameters.HEIGHT;
import static undertone.spectra.fit.Readings.LOG10_E;

import undertone.spectra.results.Fit;

/** Chooses which of the model's bumps are listed as rhythms, and measures them. */
final class RhythmReadings {
  /**
   * The evidence, as a chi-square, at which a rhythm is first listed, and down to which it stays.
   */
  private static final double LISTED = 10;

  private static final double STILL_LISTED = 5;

  /** However exact the spectrum, a ripple under 1 dB is not listed as a rhythm. */
  private static final double MIN_HEIGHT = 0.23;

  /** A bump that trades off with the broadband is still listed if it is this many times plainer. */
  private static final double PLAIN = 5;

  private static final double SKIRT_SDS = 4;

  private final Whittle whittle;
  private final double[] unusedGradient = new double[Parameters.SLOTS];

  RhythmReadings(Whittle whittle) {
    this.whittle = whittle;
  }

  /** Evidence is divided by the dispersion of the residuals. */
  void fill(Parameters at, double dispersion, Fit out) {
    for (int r = 0; r < at.rhythms; r++) {
      boolean inside = at.centreHz(r) >= out.lowHz && at.centreHz(r) <= out.highHz;
      double evidence = Math.max(at.evidence[r], plainness(at, r) / dispersion / PLAIN);
      at.listed[r] =
          inside && isHighEnough(at, r) && evidence >= (at.listed[r] ? STILL_LISTED : LISTED);
    }
    for (int r = 0; r < at.rhythms; r++) {
      if (!at.listed[r]) {
        continue;
      }
      int place = 0;
      for (int s = 0; s < at.rhythms; s++) {
        boolean before = at.centreHz(s) < at.centreHz(r);
        place += at.listed[s] && (before || (s < r && at.centreHz(s) == at.centreHz(r))) ? 1 : 0;
      }
      double height = at.values[Parameters.rhythm(r) + HEIGHT];
      out.powerUv2[place] = powerUv2(at, r);
      if (at.subtractive[r]) {
        double trend =
            Math.exp(Broadband.logAt(whittle.data.band, at, at.centreHz(r), unusedGradient));
        height = Math.log1p(height / trend);
      }

      out.centreHz[place] = at.centreHz(r);
      out.widthHz[place] = 2 * whittle.sdHz(r);
      out.ownDb[place] = 10 * LOG10_E * height;
      out.heightDb[place] = 10 * LOG10_E * (height + (at.subtractive[r] ? 0 : skirts(at, r)));
      out.subtractive[place] = at.subtractive[r];
      out.rhythmCount++;
    }
  }

  /** The chi-square of a rhythm's height, were all else known. */
  private double plainness(Parameters at, int rhythm) {
    int row = whittle.size - 3 * (at.rhythms - rhythm);
    double height = at.values[Parameters.rhythm(rhythm) + HEIGHT];
    return height * height * whittle.fisher[row][row];
  }

  private boolean isHighEnough(Parameters at, int rhythm) {
    double height = at.values[Parameters.rhythm(rhythm) + HEIGHT];
    if (at.subtractive[rhythm]) {
      Band band = whittle.data.band;
      height /= whittle.neural[Math.min(band.count - 1, band.indexOf(at.centreHz(rhythm)))];
    }
    return height >= (at.listed[rhythm] ? MIN_HEIGHT / 2 : MIN_HEIGHT);
  }

  /** What the other rhythms add to the log power at this one's centre. */
  private double skirts(Parameters at, int rhythm) {
    double sum = 0;
    for (int r = 0; r < at.rhythms; r++) {
      double z = (at.centreHz(rhythm) - at.centreHz(r)) / whittle.sdHz(r);
      if (r != rhythm && !at.subtractive[r] && Math.abs(z) < SKIRT_SDS) {
        sum += at.values[Parameters.rhythm(r) + HEIGHT] * Math.exp(-z * z / 2);
      }
    }
    return sum;
  }

  /**
   * Where rhythms overlap, the power above the broadband is shared by the squares of their heights
   * there. By plain heights, a broad beta's skirt would take a third of the alpha on top of it.
   */
  private double powerUv2(Parameters at, int rhythm) {
    int slot = Parameters.rhythm(rhythm);
    double[] widthHz = whittle.data.band.widthHz;
    int end = Math.min(whittle.to[slot], whittle.data.to);
    double sum = 0;
    for (int i = Math.max(whittle.from[slot], whittle.data.from); i < end; i++) {
      double own = heightAt(at, rhythm, i);
      if (at.subtractive[rhythm]) {
        sum += widthHz[i] * own;
        continue;
      }
      double squares = Double.MIN_NORMAL;
      for (int r = 0; r < at.rhythms; r++) {
        double height = at.subtractive[r] ? 0 : heightAt(at, r, i);
        squares += height * height;
      }
      sum += widthHz[i] * (whittle.neural[i] - whittle.broadband.density[i]) * own * own / squares;
    }
    return sum;
  }

  private double heightAt(Parameters at, int rhythm, int bin) {
    int slot = Parameters.rhythm(rhythm);
    boolean reaches = bin >= whittle.from[slot] && bin < whittle.to[slot];
    return reaches ? at.values[slot + HEIGHT] * whittle.bump[rhythm][bin] : 0;
  }
}
