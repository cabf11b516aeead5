package undertone.dashboards.report;

import java.util.List;
import java.util.stream.Stream;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Quality;
import undertone.spectra.results.RhythmBand;
import undertone.spectra.results.WindowEstimate;

/** One channel over the whole recording. */
final class ChannelSummary {
  private static final int SPECTRA_KEPT = 32;
  private static final int QUALITIES = Quality.values().length;

  /** A measured spectrum, at the report's points, with its fit. */
  static final class Sample {
    final Fit fit = new Fit();
    final float[] uv2PerHz;

    Sample(WindowEstimate estimate, PlotFrequencies points) {
      fit.copyFrom(estimate.fit);
      uv2PerHz = points.average(estimate.spectrumUv2PerHz);
    }
  }

  /** A band's strongest rhythm, over the windows that have one. */
  record Rhythm(RunningMean centreHz, RunningMean heightDb, RunningMean powerUv2) {}

  final String label;
  final RunningMean exponent = new RunningMean();
  final RunningMean exponentSe = new RunningMean();
  final RunningMean amplitudeLog10 = new RunningMean();
  final RunningMean kneeHz = new RunningMean();
  final RunningMean floorLog10 = new RunningMean();
  final RunningMean eiRatioLog10 = new RunningMean();
  final EvenSample<Sample> spectra = new EvenSample<>(SPECTRA_KEPT);
  final List<Rhythm> rhythms =
      Stream.generate(() -> new Rhythm(new RunningMean(), new RunningMean(), new RunningMean()))
          .limit(RhythmBand.ALL.size())
          .toList();

  private final PlotFrequencies points;
  private final long[] windowsByQuality = new long[QUALITIES];
  private long windows;
  private long fitted;

  ChannelSummary(String label, PlotFrequencies points) {
    this.label = label;
    this.points = points;
  }

  /** Takes a window, with the place in its fit of each band's strongest rhythm, or -1. */
  void add(WindowEstimate estimate, int[] strongest) {
    windows++;
    windowsByQuality[estimate.quality.code()]++;
    if (!estimate.quality.hasValues()) {
      return;
    }
    Fit fit = estimate.fit;
    fitted++;
    exponent.add(fit.exponent);
    exponentSe.add(fit.exponentSe);
    amplitudeLog10.add(fit.amplitudeLog10);
    kneeHz.add(fit.kneeHz);
    floorLog10.add(fit.floorLog10);
    eiRatioLog10.add(fit.eiRatioLog10);
    for (int band = 0; band < strongest.length; band++) {
      if (strongest[band] >= 0) {
        Rhythm rhythm = rhythms.get(band);
        rhythm.centreHz.add(fit.centreHz[strongest[band]]);
        rhythm.heightDb.add(fit.heightDb[strongest[band]]);
        rhythm.powerUv2.add(fit.powerUv2[strongest[band]]);
      }
    }
    if (estimate.hasSpectrum) {
      spectra.offer(() -> new Sample(estimate, points));
    }
  }

  long windows(Quality quality) {
    return windowsByQuality[quality.code()];
  }

  double share(Quality quality) {
    return (double) windows(quality) / windows;
  }

  double shareFitted() {
    return (double) fitted / windows;
  }

  /** The share of the fitted windows that had this value. */
  double presence(RunningMean value) {
    return (double) value.count() / fitted;
  }

  /** A band's mean height, where a window without a rhythm counts as 0 dB. */
  double overallHeightDb(int band) {
    RunningMean height = rhythms.get(band).heightDb;
    return height.count() == 0 ? presence(height) : presence(height) * height.value();
  }
}
