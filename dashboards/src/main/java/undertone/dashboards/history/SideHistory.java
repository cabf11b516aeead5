package undertone.dashboards.history;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import undertone.spectra.bedside.Asymmetry;
import undertone.spectra.bedside.BedsideSettings;
import undertone.spectra.detrending.MixedDetrending;
import undertone.spectra.kernels.Tabulated;
import undertone.spectra.results.BedsideEstimate;
import undertone.spectra.results.BedsideMeasure;
import undertone.spectra.results.Frame;
import undertone.spectra.results.Quality;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.WindowEstimate;

/**
 * A week of the trends of each side of the head. A side's number is the median of its channels',
 * and its spectrum is their mean in decibels, so that one bad electrode decides neither. With so
 * few lines to keep, they are kept in more detail than a channel's. Not thread-safe.
 */
final class SideHistory {
  private static final int MOST_DETRENDED = 128;
  private static final double DB_PER_LN = 10 / Math.log(10);

  private static final List<TieredHistory.Resolution> RESOLUTIONS =
      List.of(
          new TieredHistory.Resolution(0.5, 600),
          new TieredHistory.Resolution(2, 3600),
          new TieredHistory.Resolution(10, 6 * 3600),
          new TieredHistory.Resolution(60, 24 * 3600),
          new TieredHistory.Resolution(300, StreamHistory.SIDE_REACH_S));

  /** A finished recording is kept whole at the finest resolution that needs no more rows. */
  private static final int MOST_ROWS_OF_A_RECORDING = 20_000;

  /** A band that ends higher is drawn on a logarithmic axis, and from the fit's own spectra. */
  private static final double HIGHEST_CLINICAL_HZ = 70;

  private static final double BEDSIDE_SPECTRUM_S = 8;

  /** Below a tenth of the broadband there is no rhythm to see, only a hole to drag the mean. */
  private static final double LEAST_DETRENDED = 0.1;

  private static final List<String> FITTED =
      List.of("exponent", "amplitude_log10", "caution", "withheld");
  private static final List<BedsideMeasure> MEASURED =
      List.of(
          BedsideMeasure.SUPPRESSION_RATIO,
          BedsideMeasure.AEEG_LOW_UV,
          BedsideMeasure.AEEG_HIGH_UV,
          BedsideMeasure.ALPHA_DELTA_RATIO,
          BedsideMeasure.SPECTRAL_EDGE_HZ);
  private static final List<String> BEDSIDE =
      Stream.concat(
              MEASURED.stream().map(BedsideMeasure::word), Stream.of("suppression", "rhythmic"))
          .toList();

  private final List<Side> sides;
  private final double windowS;
  private final FrequencyRows rows;
  private final FrequencyRows bedsideRows =
      new FrequencyRows(
          BedsideEstimate.BINS, 0, HIGHEST_CLINICAL_HZ, BedsideEstimate.BINS.count(), false);
  private final boolean clinical;
  private final Asymmetry asymmetry;
  private final TieredHistory fitted;
  private final TieredHistory bedside;
  private final TieredHistory power;
  private final TieredHistory rhythms;
  private final TieredHistory leftOverRight;
  private final TieredHistory channelPower;
  private final TieredHistory channelRhythm;
  private final double[] scratch;
  private final float[] byFrequency = new float[BedsideEstimate.BINS.count()];

  /** The duration is that of a finished recording, or NaN. */
  SideHistory(StreamDescription stream, double durationS) {
    sides = Side.of(stream);
    windowS = stream.windowS();
    asymmetry = new Asymmetry(stream);
    scratch = new double[stream.channels().size()];
    boolean wide = stream.bandHighHz() > HIGHEST_CLINICAL_HZ;
    clinical = !wide && stream.rateHz() >= BedsideSettings.MIN_RATE_HZ;
    rows = new FrequencyRows(stream, wide ? 64 : 80, wide);
    List<String> names = sides.stream().map(Side::name).toList();
    List<TieredHistory.Resolution> tiers = resolutions(durationS);
    // Not every window carries a spectrum, and from another node as few as one in a window's
    // length.
    double spectrumS = Math.max(stream.hopS(), windowS / 2);
    double secondS = BedsideEstimate.PERIOD_S;
    fitted = new TieredHistory("side_windows", names, FITTED, stream.hopS(), tiers);
    bedside = new TieredHistory("side_bedside", names, BEDSIDE, secondS, tiers);
    power =
        new TieredHistory(
            "side_power",
            names,
            (clinical ? bedsideRows : rows).names(),
            clinical ? secondS : spectrumS,
            tiers);
    rhythms = new TieredHistory("side_rhythms", names, rows.names(), spectrumS, tiers);
    leftOverRight =
        new TieredHistory("asymmetry", List.of("all"), bedsideRows.names(), secondS, tiers);
    channelRhythm =
        new TieredHistory(
            "channel_rhythm", StreamHistory.labelsOf(stream), List.of("db"), stream.hopS(), tiers);
    channelPower =
        new TieredHistory(
            "channel_power",
            StreamHistory.labelsOf(stream),
            List.of("db"),
            clinical ? secondS : spectrumS,
            tiers);
  }

  private static List<TieredHistory.Resolution> resolutions(double durationS) {
    if (!Double.isFinite(durationS)) {
      return RESOLUTIONS;
    }
    double finestS =
        RESOLUTIONS.get(0).bucketS()
            * Math.max(1, Math.ceil(2 * durationS / MOST_ROWS_OF_A_RECORDING));
    return IntStream.of(1, 4, 16)
        .mapToObj(times -> new TieredHistory.Resolution(times * finestS, durationS))
        .toList();
  }

  List<TieredHistory> all() {
    return List.of(fitted, bedside, power, rhythms, leftOverRight, channelPower, channelRhythm);
  }

  /** Where no sides can be told, a row for each channel shows where something happens. */
  private boolean showsChannels() {
    return sides.size() == 1 && scratch.length > 1;
  }

  void addWindows(Frame<WindowEstimate> frame) {
    List<WindowEstimate> all = frame.channels;
    for (int s = 0; s < sides.size(); s++) {
      List<WindowEstimate> side = of(s, all);
      fitted.set(s, 0, median(side, w -> w.quality.hasValues() ? w.fit.exponent : Double.NaN));
      fitted.set(
          s, 1, median(side, w -> w.quality.hasValues() ? w.fit.amplitudeLog10 : Double.NaN));
      fitted.set(
          s,
          2,
          share(
              side,
              w -> w.quality.hasValues() && w.quality != Quality.OK && !w.quality.isPattern()));
      fitted.set(s, 3, share(side, w -> !w.quality.hasValues()));
    }
    fitted.commit(frame.timeS);
    if (showsChannels()) {
      for (int channel = 0; channel < all.size(); channel++) {
        channelRhythm.set(channel, 0, tallestDb(all.get(channel)));
      }
      channelRhythm.commit(frame.timeS);
    }
    if (all.stream().anyMatch(w -> w.hasSpectrum)
        || all.stream().noneMatch(w -> w.quality.hasValues())) {
      addRhythms(all, frame.timeS);
      if (!clinical) {
        addPower(all, w -> w.hasSpectrum ? w.spectrumUv2PerHz : null, rows, frame.timeS);
      }
    }
  }

  /** 0 dB where the fit finds no rhythm. */
  private static double tallestDb(WindowEstimate window) {
    double tallest = window.quality.hasValues() ? 0 : Double.NaN;
    for (int i = 0; i < window.fit.rhythmCount; i++) {
      tallest = Math.max(tallest, window.fit.heightDb[i]);
    }
    return tallest;
  }

  void addBedside(Frame<BedsideEstimate> frame) {
    for (int s = 0; s < sides.size(); s++) {
      List<BedsideEstimate> side = of(s, frame.channels);
      for (int m = 0; m < MEASURED.size(); m++) {
        BedsideMeasure measure = MEASURED.get(m);
        bedside.set(s, m, median(side, estimate -> estimate.get(measure)));
      }
      bedside.set(s, MEASURED.size(), share(side, e -> e.quality == Quality.SUPPRESSION));
      bedside.set(s, MEASURED.size() + 1, share(side, e -> e.quality == Quality.RHYTHMIC));
    }
    bedside.commit(frame.timeS);
    if (clinical) {
      addPower(
          frame.channels, e -> e.hasSpectrum ? e.spectrumUv2PerHz : null, bedsideRows, frame.timeS);
    }
    if (sides.size() > 1) {
      asymmetry.byFrequency(frame.channels, byFrequency);
      for (int row = 0; row < byFrequency.length; row++) {
        leftOverRight.set(0, row, byFrequency[row]);
      }
      leftOverRight.commit(frame.timeS);
    }
  }

  private void addRhythms(List<WindowEstimate> all, double timeS) {
    for (int s = 0; s < sides.size(); s++) {
      List<WindowEstimate> side = thinned(of(s, all));
      for (int row = 0; row < rows.count(); row++) {
        double hz = rows.centreHz(row);
        double sum = 0;
        int count = 0;
        for (WindowEstimate w : side) {
          if (w.hasSpectrum
              && hz >= w.fit.lowHz
              && hz <= w.fit.highHz
              && !rows.holdsHarmonicOf(row, w.fit.mainsHz)) {
            sum +=
                decibels(
                    Math.max(
                        LEAST_DETRENDED,
                        MixedDetrending.of(w.fit, hz, rows.mean(row, w.spectrumUv2PerHz))));
            count++;
          }
        }
        rhythms.set(s, row, sum / count);
      }
    }
    rhythms.commit(timeS);
  }

  /** Dividing the broadband out is costly, and a mean over more channels would look the same. */
  private static <T> List<T> thinned(List<T> side) {
    int step = Math.max(1, (side.size() + MOST_DETRENDED - 1) / MOST_DETRENDED);
    return IntStream.range(0, side.size()).filter(i -> i % step == 0).mapToObj(side::get).toList();
  }

  private <T> void addPower(
      List<T> all, Function<T, float @Nullable []> spectrumOf, FrequencyRows pooled, double timeS) {
    for (int s = 0; s < sides.size(); s++) {
      double[] sums = new double[pooled.count()];
      int count = 0;
      for (int channel : sides.get(s).channels()) {
        float[] spectrum = spectrumOf.apply(all.get(channel));
        if (spectrum != null) {
          count++;
          double total = 0;
          for (int row = 0; row < sums.length; row++) {
            double db = decibels(pooled.mean(row, spectrum));
            sums[row] += db;
            total += db;
          }
          channelPower.set(channel, 0, total / sums.length);
        }
      }
      for (int row = 0; row < sums.length; row++) {
        power.set(s, row, sums[row] / count);
      }
    }
    power.commit(timeS);
    if (showsChannels()) {
      channelPower.commit(timeS);
    }
  }

  Panorama panorama(double fromS, double toS, int columns) {
    double lagS = windowS / 2;
    double bedsideLagS = BEDSIDE_SPECTRUM_S / 2;
    double powerLagS = clinical ? bedsideLagS : lagS;
    Panorama panorama = new Panorama();
    panorama.addLines(FITTED, fitted.columns(fromS + lagS, toS + lagS, columns), lagS);
    panorama.addLines(BEDSIDE, bedside.columns(fromS, toS, columns), 0);
    panorama.addHeatmap(
        "power",
        power.columns(fromS + powerLagS, toS + powerLagS, columns),
        powerLagS,
        sides.size(),
        (clinical ? bedsideRows : rows).edgesHz());
    panorama.addHeatmap(
        "rhythms",
        rhythms.columns(fromS + lagS, toS + lagS, columns),
        lagS,
        sides.size(),
        rows.edgesHz());
    if (sides.size() > 1) {
      panorama.addHeatmap(
          "asymmetry",
          leftOverRight.columns(fromS + bedsideLagS, toS + bedsideLagS, columns),
          bedsideLagS,
          1,
          bedsideRows.edgesHz());
    } else if (showsChannels()) {
      panorama.addHeatmap(
          "channel_rhythm",
          channelRhythm.columns(fromS + lagS, toS + lagS, columns),
          lagS,
          1,
          new double[0]);
      panorama.addHeatmap(
          "channel_power",
          channelPower.columns(fromS + powerLagS, toS + powerLagS, columns),
          powerLagS,
          1,
          new double[0]);
    }
    return panorama;
  }

  private <T> List<T> of(int side, List<T> channels) {
    return sides.get(side).channels().stream().map(channels::get).toList();
  }

  private <T> double median(List<T> side, ToDoubleFunction<T> value) {
    int count = 0;
    for (T channel : side) {
      scratch[count] = value.applyAsDouble(channel);
      count += Double.isNaN(scratch[count]) ? 0 : 1;
    }
    Arrays.sort(scratch, 0, count);
    return count == 0 ? Double.NaN : (scratch[(count - 1) / 2] + scratch[count / 2]) / 2;
  }

  private static <T> double share(List<T> side, Predicate<T> test) {
    return (double) side.stream().filter(test).count() / side.size();
  }

  private static double decibels(double ratio) {
    return DB_PER_LN * Tabulated.log(ratio);
  }
}
