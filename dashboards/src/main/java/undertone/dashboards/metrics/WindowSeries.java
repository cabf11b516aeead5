package undertone.dashboards.metrics;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Quality;
import undertone.spectra.results.RhythmBand;
import undertone.spectra.results.WindowEstimate;

/** Each channel's latest window, as one row of numbers: quality, the fit, and three a band. */
final class WindowSeries {
  private record Column(GaugeFamily family, ToDoubleFunction<Fit> value) {}

  private static final Column[] COLUMNS = {
    new Column(GaugeFamily.EXPONENT, fit -> fit.exponent),
    new Column(GaugeFamily.EXPONENT_SE, fit -> fit.exponentSe),
    new Column(GaugeFamily.AMPLITUDE_LOG10, fit -> fit.amplitudeLog10),
    new Column(GaugeFamily.AMPLITUDE_SE, fit -> fit.amplitudeSe),
    new Column(GaugeFamily.KNEE_HZ, fit -> fit.kneeHz),
    new Column(GaugeFamily.FLOOR_LOG10, fit -> fit.floorLog10),
    new Column(GaugeFamily.INHIBITORY_LOG10, fit -> fit.inhibitoryLog10),
    new Column(GaugeFamily.INHIBITORY_SE, fit -> fit.inhibitorySe),
    new Column(GaugeFamily.EXCITATORY_LOG10, fit -> fit.excitatoryLog10),
    new Column(GaugeFamily.EXCITATORY_SE, fit -> fit.excitatorySe),
    new Column(GaugeFamily.EI_RATIO_LOG10, fit -> fit.eiRatioLog10),
    new Column(GaugeFamily.EI_RATIO_SE, fit -> fit.eiRatioSe)
  };

  private static final int BANDS = RhythmBand.ALL.size();
  private static final int FIRST_BAND = 1 + COLUMNS.length;
  private static final int ROW = FIRST_BAND + 3 * BANDS;

  private final List<LabelText> channels;
  private final LabelText[] bands;
  private final LatestValues latest;

  /** As the last scrape had them, since they seldom change. Scrapes may race to replace one. */
  private final @Nullable LabelText[] qualities;

  WindowSeries(List<LabelText> channels) {
    this.channels = channels;
    latest = new LatestValues(ROW * channels.size());
    qualities = new LabelText[channels.size()];
    bands = new LabelText[BANDS * channels.size()];
    for (int i = 0; i < bands.length; i++) {
      bands[i] = channels.get(i / BANDS).add("band", RhythmBand.ALL.get(i % BANDS).name());
    }
  }

  void publish(List<WindowEstimate> estimates) {
    latest.rewrite(
        values -> {
          for (int c = 0; c < channels.size(); c++) {
            WindowEstimate estimate = estimates.get(c);
            values[c * ROW] = estimate.quality.code();
            if (estimate.quality.hasValues()) {
              write(estimate.fit, values, c * ROW);
            }
          }
        });
  }

  private static void write(Fit fit, double[] values, int row) {
    for (int i = 0; i < COLUMNS.length; i++) {
      values[row + 1 + i] = COLUMNS[i].value.applyAsDouble(fit);
    }
    for (int i = 0; i < fit.rhythmCount; i++) {
      if (fit.isHarmonic(i)) {
        continue;
      }
      int band = row + FIRST_BAND + 3 * RhythmBand.indexOf(fit.centreHz[i]);
      boolean first = Double.isNaN(values[band]);
      values[band] = (first ? 0 : values[band]) + fit.powerUv2[i];
      if (first || fit.heightDb[i] > values[band + 1]) {
        values[band + 1] = fit.heightDb[i];
        values[band + 2] = fit.centreHz[i];
      }
    }
  }

  void clear() {
    latest.clear();
  }

  void collect(Scrape scrape) {
    double[] values = latest.copy();
    for (int c = 0; c < channels.size() && !Double.isNaN(values[c * ROW]); c++) {
      LabelText channel = channels.get(c);
      String quality = Quality.ofCode((byte) values[c * ROW]).word();
      scrape.add(GaugeFamily.QUALITY, withQuality(c, quality), 1);
      for (int i = 0; i < COLUMNS.length; i++) {
        scrape.add(COLUMNS[i].family, channel, values[c * ROW + 1 + i]);
      }
      for (int b = 0; b < BANDS; b++) {
        int band = c * ROW + FIRST_BAND + 3 * b;
        scrape.add(GaugeFamily.RHYTHM_POWER_UV2, bands[c * BANDS + b], values[band]);
        scrape.add(GaugeFamily.RHYTHM_HEIGHT_DB, bands[c * BANDS + b], values[band + 1]);
        scrape.add(GaugeFamily.RHYTHM_CENTRE_HZ, bands[c * BANDS + b], values[band + 2]);
      }
    }
  }

  private LabelText withQuality(int channel, String quality) {
    LabelText text = qualities[channel];
    if (text == null || !quality.equals(text.labels.get("quality"))) {
      text = channels.get(channel).add("quality", quality);
      qualities[channel] = text;
    }
    return text;
  }
}
