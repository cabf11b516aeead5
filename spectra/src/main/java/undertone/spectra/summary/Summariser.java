package undertone.spectra.summary;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import undertone.spectra.fit.FitSettings;
import undertone.spectra.results.Frame;
import undertone.spectra.results.Quality;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.WindowEstimate;

/**
 * Averages a signal's segments by condition and channel, and fits the means at the end. They are
 * the segments that the windows are made of, so no spectrum is computed twice. Its memory does not
 * grow with the recording's length.
 */
public final class Summariser {
  /**
   * The share of a segment that may lie outside a span, at each end. The Hann taper leaves 0.15% of
   * the power there, and a span as long as a segment then holds one wherever it begins.
   */
  private static final double OVERHANG = 1.0 / 8;

  /** A part needs a few segments to be fitted. */
  private static final int SHORTEST_PART_SEGMENTS = 2;

  private static final double ROUNDING_S = 1e-6;

  private final StreamDescription stream;
  private final FitSettings settings;
  private final List<ConditionSpans> conditions;
  private final double segmentS;

  /** {@code [condition][channel]}. */
  private final ConditionTally[][] tallies;

  public Summariser(
      StreamDescription stream, FitSettings settings, List<ConditionSpans> conditions) {
    this.stream = stream;
    this.settings = settings;
    this.conditions = List.copyOf(conditions);
    segmentS = 1 / stream.spectrumBins().spacingHz();
    tallies = new ConditionTally[conditions.size()][stream.channels().size()];
    for (ConditionTally[] channels : tallies) {
      Arrays.setAll(channels, channel -> new ConditionTally(SHORTEST_PART_SEGMENTS * segmentS));
    }
  }

  /** The most memory that so many conditions take. */
  public static long bytes(StreamDescription stream, int conditions) {
    long perMean = (long) MeanSpectrum.MAX_PARTS * stream.spectrumBins().count() * Double.BYTES;
    return perMean * conditions * stream.channels().size();
  }

  /** Takes a segment. Different channels may be given theirs at once. */
  public void segment(int channel, double endS, Quality quality, double[] uv2PerHz) {
    if (quality == Quality.SKIPPED) {
      return;
    }
    double startS = endS - segmentS;
    double overhangS = OVERHANG * segmentS + ROUNDING_S;
    for (int c = 0; c < tallies.length; c++) {
      ConditionSpans spans = conditions.get(c);
      int span = spans.holding(startS + overhangS, endS - overhangS);
      if (span >= 0) {
        tallies[c][channel].segment(
            Math.max(startS, spans.fromS(span)),
            Math.min(endS, spans.toS(span)),
            quality,
            uv2PerHz);
      }
    }
  }

  /** Takes the windows' cautions. */
  public void windows(Frame<WindowEstimate> frame) {
    double middleS = frame.timeS - stream.windowS() / 2;
    for (int c = 0; c < tallies.length; c++) {
      if (conditions.get(c).holding(middleS, middleS) >= 0) {
        for (int channel = 0; channel < tallies[c].length; channel++) {
          tallies[c][channel].window(frame.channels.get(channel).quality);
        }
      }
    }
  }

  /** The conditions that no segment fell into, once the signal has ended. */
  public List<ConditionSpans> empty() {
    return IntStream.range(0, tallies.length)
        .filter(c -> Arrays.stream(tallies[c]).allMatch(ConditionTally::isEmpty))
        .mapToObj(conditions::get)
        .toList();
  }

  /** Condition by condition, every channel's fit, once the signal has ended. */
  public List<ConditionFit> fits() {
    MeanFitter fitter = new MeanFitter(settings, stream.spectrumBins(), stream.rateHz());
    int channels = stream.channels().size();
    return IntStream.range(0, tallies.length * channels)
        .parallel()
        .mapToObj(
            i ->
                tallies[i / channels][i % channels].fit(
                    conditions.get(i / channels), i % channels, fitter, stream.windowS()))
        .toList();
  }
}
