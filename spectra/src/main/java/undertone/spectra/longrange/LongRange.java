package undertone.spectra.longrange;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import undertone.spectra.longrange.ScalingCurve.Measure;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Frame;
import undertone.spectra.results.LongRangeMeasure;
import undertone.spectra.results.Quality;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.RhythmBand;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.WindowEstimate;

/**
 * The long-range measures of every channel's broadband, exponent and rhythms.
 *
 * <p>Windows that share samples share their noise, which would read as memory. So only windows that
 * do not overlap are taken, and every scale is at least one window long.
 */
public final class LongRange implements ResultListener {
  /** A band has an envelope only where it holds a rhythm in this share of the windows. */
  private static final double MIN_RHYTHM_SHARE = 0.5;

  private static final double MIN_CLEAN_SHARE = 0.5;

  private static final int BANDS = RhythmBand.ALL.size();

  private final double hopS;
  private final double stepS;
  private final Series[] channels;
  private final double[] bandUv2 = new double[BANDS];
  private double takenS = Double.NaN;
  private @Nullable List<LongRangeMeasure> measures;

  public LongRange(StreamDescription stream) {
    long hop = Math.max(1, Math.round(stream.hopS() * stream.rateHz()));
    long window = Math.round(stream.windowS() * stream.rateHz());
    long hops = (window + hop - 1) / hop;
    hopS = hop / stream.rateHz();
    stepS = hops * hopS;
    channels = new Series[stream.channels().size()];
    Arrays.setAll(channels, c -> new Series(stepS));
  }

  @Override
  public void windows(Frame<WindowEstimate> frame) {
    double sinceS = frame.timeS - takenS;
    if (sinceS < stepS - hopS / 2) {
      return;
    }
    long missed = Double.isNaN(sinceS) ? 0 : Math.max(0, Math.round(sinceS / stepS) - 1);
    takenS = frame.timeS;
    measures = null;
    for (int c = 0; c < channels.length; c++) {
      WindowEstimate estimate = frame.channels.get(c);
      // A burst of muscle would swamp the measures; a steady tone is part of the channel.
      boolean burst = estimate.quality == Quality.MUSCLE && estimate.cleanShare < MIN_CLEAN_SHARE;
      boolean usable = estimate.quality.hasValues() && !burst;
      channels[c].skip(usable ? missed : missed + 1);
      if (usable) {
        channels[c].add(estimate.fit, bandPowers(estimate.fit));
      }
    }
  }

  @Override
  public void jumped(double timeS) {
    Arrays.setAll(channels, c -> new Series(stepS));
    takenS = Double.NaN;
    measures = null;
  }

  /** Every measure for which there is enough data, channel by channel. */
  public List<LongRangeMeasure> measures() {
    if (measures == null) {
      List<LongRangeMeasure> all = new ArrayList<>();
      for (int c = 0; c < channels.length; c++) {
        channels[c].report(c, all);
      }
      measures = List.copyOf(all);
    }
    return measures;
  }

  private double[] bandPowers(Fit fit) {
    Arrays.fill(bandUv2, 0);
    for (int i = 0; i < fit.rhythmCount; i++) {
      bandUv2[RhythmBand.indexOf(fit.centreHz[i])] += fit.powerUv2[i];
    }
    return bandUv2;
  }

  /** One channel's series. Amplitudes are roots of power, as an envelope is. */
  private static final class Series {
    private final Fluctuations broadband;
    private final Fluctuations exponent;
    private final Fluctuations[] envelopes = new Fluctuations[BANDS];
    private final long[] present = new long[BANDS];

    Series(double stepS) {
      broadband = new Fluctuations(stepS);
      exponent = new Fluctuations(stepS);
      Arrays.setAll(envelopes, band -> new Fluctuations(stepS));
    }

    void add(Fit fit, double[] bandUv2) {
      broadband.add(Math.pow(10, fit.amplitudeLog10 / 2));
      exponent.add(fit.exponent);
      for (int band = 0; band < BANDS; band++) {
        envelopes[band].add(Math.sqrt(bandUv2[band]));
        present[band] += bandUv2[band] > 0 ? 1 : 0;
      }
    }

    void skip(long missing) {
      broadband.skip(missing);
      exponent.skip(missing);
      for (Fluctuations envelope : envelopes) {
        envelope.skip(missing);
      }
    }

    void report(int channel, List<LongRangeMeasure> out) {
      report(channel, "broadband", broadband, out);
      report(channel, "exponent", exponent, out);
      for (int band = 0; band < BANDS; band++) {
        if (present[band] >= MIN_RHYTHM_SHARE * envelopes[band].count()) {
          report(channel, RhythmBand.ALL.get(band).name(), envelopes[band], out);
        }
      }
    }

    private static void report(
        int channel, String name, Fluctuations series, List<LongRangeMeasure> out) {
      put(channel, name, "dfa", series.dfa(), out);
      put(channel, name, "allan", series.allan(), out);
      put(channel, name, "fano", series.fano(), out);
      put(channel, name, "cv", series.cv(), out);
      put(channel, name, "periodogram", series.periodogram(), out);
    }

    private static void put(
        int channel,
        String series,
        String name,
        Optional<Measure> measure,
        List<LongRangeMeasure> out) {
      measure.ifPresent(
          m -> out.add(new LongRangeMeasure(channel, series, name, m.value(), m.fromS(), m.toS())));
    }
  }
}
