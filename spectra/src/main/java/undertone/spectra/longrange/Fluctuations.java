package undertone.spectra.longrange;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import undertone.spectra.longrange.ScalingCurve.Measure;
import undertone.spectra.longrange.ScalingCurve.Point;

/**
 * The slow fluctuations of one evenly sampled series, measured as it arrives. Memory grows with the
 * logarithm of its length. For fractional Gaussian noise of Hurst exponent H, {@link #dfa} reads H,
 * and {@link #allan}, {@link #fano} and {@link #periodogram} read 2H - 1.
 *
 * <p>A hole in the series is closed up at the scales that are longer than it, and parts the series
 * at the others.
 */
public final class Fluctuations {
  private static final int MIN_BOXES = 8;
  private static final int MIN_FRAMES = 4;
  private static final int MIN_CV_VALUES = 16;

  /** A line through fewer values leaves no residual. */
  private static final int MIN_DFA_SIZE = 4;

  // Roughly, the degrees of freedom that each one brings.
  private static final double DFA_BOX_FREEDOM = 4.5;
  private static final double ALLAN_PAIR_FREEDOM = 0.7;
  private static final double FRAME_FREEDOM = 2.7;

  private final double stepS;
  private final List<ScaleBoxes> octaves = new ArrayList<>();
  private final ScaleBoxes.Box box = new ScaleBoxes.Box();

  /** Taken from every value, so that a large mean costs no precision and a constant gives zeros. */
  private double origin;

  private long hole;

  /** For a series with a value every {@code stepS}. */
  public Fluctuations(double stepS) {
    this.stepS = stepS;
  }

  /** Takes the next value; one that is not finite is a hole. */
  public void add(double value) {
    if (!Double.isFinite(value)) {
      hole++;
      return;
    }
    if (octaves.isEmpty()) {
      origin = value;
    }
    for (int i = 0; i < octaves.size() && 2 * octaves.get(i).size < hole; i++) {
      octaves.get(i).interrupt();
    }
    hole = 0;
    box.set(value - origin, value - origin, 0, 0);
    int level = 0;
    do {
      if (level == octaves.size()) {
        octaves.add(new ScaleBoxes(Math.scalb(1.0, level)));
      }
    } while (octaves.get(level++).add(box));
  }

  /** Notes that so many values are missing. */
  public void skip(long missing) {
    hole += missing;
  }

  /** How many values have been taken. */
  public long count() {
    return octaves.isEmpty() ? 0 : octaves.get(0).boxes;
  }

  /** The root mean square of the running sum about a line, by the length of the box. */
  public ScalingCurve dfaCurve() {
    return curve(
        o -> o.size >= MIN_DFA_SIZE && o.boxes >= MIN_BOXES,
        o -> point(o, Math.sqrt(o.detrendedVariance()), 0.5 / (DFA_BOX_FREEDOM * o.boxes)));
  }

  /** Half the mean squared difference of neighbouring sums, over the mean sum. */
  public ScalingCurve allanCurve() {
    return curve(
        o -> o.pairs >= MIN_BOXES - 1 && mean() > 0,
        o -> point(o, o.allanVariance() / (mean() * o.size), 1 / (ALLAN_PAIR_FREEDOM * o.pairs)));
  }

  /** The variance of the sums over their mean. */
  public ScalingCurve fanoCurve() {
    return curve(
        o -> o.boxes >= MIN_BOXES && mean() > 0,
        o -> point(o, o.variance() / (mean() * o.size), 1.0 / (o.boxes - 1)));
  }

  /** The standard deviation of the sums over their mean. */
  public ScalingCurve cvCurve() {
    return curve(
        o -> o.boxes >= MIN_BOXES && mean() > 0,
        o -> point(o, Math.sqrt(o.variance()) / (mean() * o.size), 0.5 / (o.boxes - 1)));
  }

  /** The one-sided density, per hertz, in each octave; the scale is one over the frequency. */
  public ScalingCurve periodogramCurve() {
    double period = ScaleBoxes.FRAME / (ScaleBoxes.FIRST_BIN + (ScaleBoxes.BINS - 1) / 2.0);
    return curve(
        o -> o.frames >= MIN_FRAMES,
        o ->
            new Point(
                period * o.size * stepS,
                o.density() * stepS,
                ScaleBoxes.FRAME / 2 * o.frames,
                1 / (FRAME_FREEDOM * o.frames)));
  }

  /** The exponent of detrended fluctuation analysis: 0.5 for white noise, 1 for 1/f noise. */
  public Optional<Measure> dfa() {
    return dfaCurve().slope();
  }

  /** The exponent with which the Allan factor grows: 0 for white noise, 1 for 1/f noise. */
  public Optional<Measure> allan() {
    return allanCurve().slope();
  }

  /**
   * The exponent with which the Fano factor grows: 0 for white noise, and never over 1.
   *
   * <p>With long memory, the series' own mean takes up part of the variance: n sums keep (n - n^a)
   * / (n - 1) of it at exponent a. So this finds the a that is left once that is allowed for.
   */
  public Optional<Measure> fano() {
    ScalingCurve curve = fanoCurve();
    Optional<Measure> plain = curve.slope();
    if (plain.isEmpty()) {
      return plain;
    }
    Measure found = plain.get();
    double low = -1;
    double high = 1;
    for (int round = 0; round < 12; round++) {
      double middle = (low + high) / 2;
      if (middle + curve.slopeOf(point -> logKept(point, middle)) < found.value()) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Optional.of(new Measure((low + high) / 2, found.fromS(), found.toS()));
  }

  /** The standard deviation of the single values over their mean. */
  public Optional<Measure> cv() {
    return count() < MIN_CV_VALUES || !(mean() > 0)
        ? Optional.empty()
        : Optional.of(
            new Measure(Math.sqrt(octaves.get(0).variance()) / mean(), stepS, stepS * count()));
  }

  /** The a of a 1/f^a spectrum: 0 for white noise. */
  public Optional<Measure> periodogram() {
    return periodogramCurve().slope();
  }

  private static double logKept(Point point, double exponent) {
    double boxes = (double) point.boxes();
    return Math.log((boxes - Math.pow(boxes, exponent)) / (boxes - 1));
  }

  private double mean() {
    return origin + octaves.get(0).meanSum();
  }

  private Point point(ScaleBoxes octave, double value, double logBias) {
    return new Point(octave.size * stepS, value, octave.boxes, logBias);
  }

  private ScalingCurve curve(Predicate<ScaleBoxes> ready, Function<ScaleBoxes, Point> point) {
    List<Point> points = new ArrayList<>();
    for (ScaleBoxes octave : octaves) {
      if (ready.test(octave)) {
        points.add(point.apply(octave));
      } else if (!points.isEmpty()) {
        break;
      }
    }
    return new ScalingCurve(List.copyOf(points));
  }
}
