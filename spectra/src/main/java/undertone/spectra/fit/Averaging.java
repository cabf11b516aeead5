package undertone.spectra.fit;

import undertone.spectra.BadInputException;
import undertone.spectra.welch.SegmentOverlap;

/**
 * How a given spectrum was estimated, and so how noisy it is.
 *
 * @param resolutionHz one over the length of its Hann segments; zero to leave leakage out
 * @param periodograms the independent periodograms that it is worth; NaN to read that off the
 *     residuals
 * @param binsPerValue how many neighbouring bins hold one independent value
 */
public record Averaging(double resolutionHz, double periodograms, double binsPerValue) {
  public static final Averaging UNKNOWN = new Averaging(0, Double.NaN, Double.NaN);

  private static final double MAX_SEGMENTS = 1e7;

  /** Hann segments of this length, in unknown number. */
  public static Averaging hann(double segmentS) {
    if (!(segmentS > 0) || Double.isInfinite(segmentS)) {
      throw new BadInputException("the segment must last more than 0 s, not " + segmentS);
    }
    return new Averaging(1 / segmentS, Double.NaN, Double.NaN);
  }

  /** Welch's method on a stretch of signal: Hann segments that overlap by half. */
  public static Averaging welch(double segmentS, double signalS) {
    double resolutionHz = hann(segmentS).resolutionHz;
    if (!(signalS >= segmentS)) {
      throw new BadInputException(
          "the window (%s s) cannot be shorter than its segments (%s s)"
              .formatted(signalS, segmentS));
    }
    int count = (int) Math.min(MAX_SEGMENTS, 2 * signalS / segmentS - 1 + 1e-6);
    SegmentOverlap overlap = new SegmentOverlap(2, 1);
    return new Averaging(resolutionHz, overlap.effectiveSegments(count), overlap.binFactor(count));
  }
}
