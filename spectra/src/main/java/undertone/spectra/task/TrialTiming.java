package undertone.spectra.task;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Which short spectra, by the times of their centres, belong to a trial and to its time course.
 *
 * @param lagStepS a whole number of hops
 */
record TrialTiming(double readoutS, double hopS, double firstLagS, double lagStepS, int lags) {
  /**
   * A spectrum may overhang a span by this many hops, where its taper is nearly zero. Not a round
   * number, so that markers on round times are clear of the edge, and jitter moves none across it.
   */
  private static final double OVERHANG_HOPS = 0.137;

  private static final double SPAN_COURSE_FROM_S = -1;
  private static final double SPAN_COURSE_TO_S = 3;
  private static final double EPOCH_COURSE_MARGIN_S = 0.5;
  private static final int MOST_LAG_STEPS = 44;

  static TrialTiming of(TaskSettings settings, double readoutS, double hopS) {
    boolean epoch = settings.hasEpoch();
    double fromS =
        epoch ? Math.min(settings.epochFromS(), 0) - EPOCH_COURSE_MARGIN_S : SPAN_COURSE_FROM_S;
    double toS =
        epoch ? Math.max(settings.epochToS(), 0) + EPOCH_COURSE_MARGIN_S : SPAN_COURSE_TO_S;
    double stepS = hopS * Math.ceil((toS - fromS) / hopS / MOST_LAG_STEPS);
    int first = (int) Math.round(fromS / stepS);
    return new TrialTiming(
        readoutS, hopS, first * stepS, stepS, (int) Math.round(toS / stepS) - first + 1);
  }

  /** The taper's middle half holds nine tenths of a spectrum's power. */
  double shortestSpanS() {
    return readoutS / 2;
  }

  boolean tooShort(double spanS) {
    return spanS < shortestSpanS() - OVERHANG_HOPS * hopS;
  }

  /** Those wholly inside the span; where that could be none, the one at its middle. */
  double firstCentreS(double startS, double endS) {
    double inside = startS + readoutS / 2 - OVERHANG_HOPS * hopS;
    return Math.min(inside, (startS + endS) / 2 - hopS / 2 + OVERHANG_HOPS * hopS);
  }

  /** The end, itself left out, of the centres that belong to a span. */
  double endCentreS(double startS, double endS) {
    double inside = endS - readoutS / 2 + OVERHANG_HOPS * hopS;
    return Math.max(inside, (startS + endS) / 2 + hopS / 2 + OVERHANG_HOPS * hopS);
  }

  /** A lag takes the spectrum centred within the hop that ends here. */
  double lagEndS(int lag) {
    return firstLagS + lag * lagStepS + hopS / 2 + OVERHANG_HOPS * hopS;
  }

  List<Double> lagsS() {
    return IntStream.range(0, lags)
        .mapToObj(lag -> Math.rint((firstLagS + lag * lagStepS) * 1e6) / 1e6 + 0.0)
        .toList();
  }
}
