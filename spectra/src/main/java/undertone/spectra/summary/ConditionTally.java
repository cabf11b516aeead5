package undertone.spectra.summary;

import java.util.function.Predicate;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Quality;

/** What one channel gave in one condition: its spectra, and the qualities of the rest. */
final class ConditionTally {
  /** With a smaller share of usable segments, it takes a window's worth of them to give values. */
  private static final double MIN_USABLE_SHARE = 0.2;

  private static final Quality[] QUALITIES = Quality.values();

  private final MeanSpectrum clean;
  private final MeanSpectrum muscle;
  private final int[] segmentCounts = new int[QUALITIES.length];
  private final int[] windowCounts = new int[QUALITIES.length];

  ConditionTally(double shortestPartS) {
    clean = new MeanSpectrum(shortestPartS);
    muscle = new MeanSpectrum(shortestPartS);
  }

  void segment(double fromS, double toS, Quality quality, double[] uv2PerHz) {
    segmentCounts[quality.code()]++;
    if (quality.hasValues()) {
      (quality == Quality.MUSCLE ? muscle : clean).add(fromS, toS, uv2PerHz);
    }
  }

  void window(Quality quality) {
    windowCounts[quality.code()]++;
  }

  boolean isEmpty() {
    return count(segmentCounts, any -> true) == 0;
  }

  ConditionFit fit(ConditionSpans condition, int channel, MeanFitter fitter, double windowS) {
    Fit fit = new Fit();
    double[] uv2PerHz = {};
    Quality quality = commonest(segmentCounts, fault -> !fault.hasValues());
    boolean enoughClean =
        isEnough(clean, usable -> usable.hasValues() && usable != Quality.MUSCLE, windowS);
    if (enoughClean || isEnough(muscle, usable -> usable == Quality.MUSCLE, windowS)) {
      MeanSpectrum mean = enoughClean ? clean : muscle;
      fit = fitter.fit(mean);
      uv2PerHz = fitter.restored(mean);
      quality = !fit.quality.hasValues() ? fit.quality : enoughClean ? judged(fit) : Quality.MUSCLE;
    }
    return new ConditionFit(
        condition.label(), channel, quality, clean.seconds(), condition.totalS(), fit, uv2PerHz);
  }

  private boolean isEnough(MeanSpectrum mean, Predicate<Quality> kind, double windowS) {
    int count = count(segmentCounts, kind);
    return count > 0
        && (count >= MIN_USABLE_SHARE * count(segmentCounts, any -> true)
            || mean.seconds() >= windowS);
  }

  /** A caution about the signal holds for the mean if it held for most of the windows. */
  private Quality judged(Fit fit) {
    boolean most =
        2 * count(windowCounts, ConditionTally::isAboutTheSignal)
            > count(windowCounts, Quality::hasValues);
    return most ? commonest(windowCounts, ConditionTally::isAboutTheSignal) : fit.quality;
  }

  private static boolean isAboutTheSignal(Quality quality) {
    return quality.hasValues()
        && quality != Quality.OK
        && quality != Quality.POOR_FIT
        && quality != Quality.ROLL_OFF;
  }

  private static int count(int[] byQuality, Predicate<Quality> kind) {
    int count = 0;
    for (Quality quality : QUALITIES) {
      count += kind.test(quality) ? byQuality[quality.code()] : 0;
    }
    return count;
  }

  /** MISSING where there is none of the kind. */
  private static Quality commonest(int[] byQuality, Predicate<Quality> kind) {
    Quality commonest = Quality.MISSING;
    int most = 0;
    for (Quality quality : QUALITIES) {
      if (kind.test(quality) && byQuality[quality.code()] > most) {
        commonest = quality;
        most = byQuality[quality.code()];
      }
    }
    return commonest;
  }
}
