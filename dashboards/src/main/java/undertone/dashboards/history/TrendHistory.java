package undertone.dashboards.history;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import undertone.spectra.BadInputException;
import undertone.spectra.results.BedsideEstimate;
import undertone.spectra.results.BedsideMeasure;
import undertone.spectra.results.Frame;
import undertone.spectra.results.Model;
import undertone.spectra.results.Quality;
import undertone.spectra.results.ReadoutEstimate;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.WindowEstimate;

/** The history of one stream's numbers, under the names of the tables' columns. Not thread-safe. */
final class TrendHistory {
  private static final int SLOTS = 720;
  private static final double RECENT_S = 72;
  private static final int SKETCH_POINTS = 40;

  /** The synaptic and bedside trends have more series, and are slow: fewer rows will do. */
  private static final int SLOW_SLOTS = 240;

  private record Series(String name, ToDoubleFunction<WindowEstimate> value) {}

  private static final List<Series> FITTED =
      List.of(
          new Series("exponent", window -> window.fit.exponent),
          new Series("exponent_se", window -> window.fit.exponentSe),
          new Series("amplitude_log10", window -> window.fit.amplitudeLog10),
          new Series("amplitude_se", window -> window.fit.amplitudeSe),
          new Series("caution", window -> window.quality == Quality.OK ? 0 : 1));

  private static final List<Series> SYNAPTIC =
      List.of(
          new Series("inhibitory_log10", window -> window.fit.inhibitoryLog10),
          new Series("inhibitory_se", window -> window.fit.inhibitorySe),
          new Series("excitatory_log10", window -> window.fit.excitatoryLog10),
          new Series("excitatory_se", window -> window.fit.excitatorySe),
          new Series("ei_ratio_log10", window -> window.fit.eiRatioLog10),
          new Series("ei_ratio_se", window -> window.fit.eiRatioSe),
          new Series("floor_log10", window -> window.fit.floorLog10),
          new Series("floor_se", window -> window.fit.floorSe));

  private static final List<String> READ_OUT =
      List.of("broadband_db", "motif_1_db", "motif_2_db", "motif_3_db", "motif_4_db");

  private final TieredHistory fitted;
  private final TieredHistory readOut;
  private final TieredHistory synaptic;
  private final TieredHistory bedside;

  TrendHistory(StreamDescription stream) {
    List<String> labels = StreamHistory.labelsOf(stream);
    List<TieredHistory.Resolution> day = TieredHistory.overADay(RECENT_S, SLOTS);
    fitted = new TieredHistory("windows", labels, names(FITTED), stream.hopS(), day);
    readOut = new TieredHistory("broadband", labels, READ_OUT, stream.readoutHopS(), day);
    synaptic =
        new TieredHistory(
            "synaptic",
            labels,
            names(SYNAPTIC),
            stream.hopS(),
            TieredHistory.overADay(RECENT_S, SLOW_SLOTS));
    bedside =
        new TieredHistory(
            "bedside",
            labels,
            BedsideMeasure.ALL.stream().map(BedsideMeasure::word).toList(),
            BedsideEstimate.PERIOD_S,
            TieredHistory.overADay(SLOW_SLOTS * BedsideEstimate.PERIOD_S, SLOW_SLOTS));
  }

  List<TieredHistory> all() {
    return List.of(fitted, readOut, synaptic, bedside);
  }

  void addWindows(Frame<WindowEstimate> frame) {
    add(fitted, FITTED, frame);
    if (!synaptic.isEmpty() || frame.channels.stream().anyMatch(TrendHistory::isSynaptic)) {
      add(synaptic, SYNAPTIC, frame);
    }
  }

  private static boolean isSynaptic(WindowEstimate window) {
    return window.quality.hasValues() && window.fit.model == Model.SYNAPTIC;
  }

  private static void add(TieredHistory history, List<Series> series, Frame<WindowEstimate> frame) {
    for (int s = 0; s < series.size(); s++) {
      ToDoubleFunction<WindowEstimate> value = series.get(s).value();
      for (int channel = 0; channel < frame.channels.size(); channel++) {
        WindowEstimate window = frame.channels.get(channel);
        if (window.quality.hasValues()) {
          history.set(channel, s, value.applyAsDouble(window));
        }
      }
    }
    history.commit(frame.timeS);
  }

  void addBedside(Frame<BedsideEstimate> frame) {
    for (int channel = 0; channel < frame.channels.size(); channel++) {
      for (int m = 0; m < BedsideMeasure.ALL.size(); m++) {
        bedside.set(channel, m, frame.channels.get(channel).get(BedsideMeasure.ALL.get(m)));
      }
    }
    bedside.commit(frame.timeS);
  }

  void addReadouts(Frame<ReadoutEstimate> frame) {
    for (int channel = 0; channel < frame.channels.size(); channel++) {
      ReadoutEstimate readout = frame.channels.get(channel);
      if (readout.quality.hasValues()) {
        readOut.set(channel, 0, readout.broadbandDb);
        for (int m = 0; m < Math.min(readout.motifCount, READ_OUT.size() - 1); m++) {
          readOut.set(channel, 1 + m, readout.motifDb[m]);
        }
      }
    }
    readOut.commit(frame.timeS);
  }

  /** One channel's tables, by name, each with its columns by name. */
  Map<String, Object> tables(int channel, double fromS) {
    Map<String, Object> tables = new LinkedHashMap<>();
    tables.put("windows", fitted.table(channel, fromS));
    tables.put("broadband", readOut.table(channel, fromS));
    tables.put("bedside", bedside.table(channel, fromS));
    if (!synaptic.isEmpty()) {
      tables.put("synaptic", synaptic.table(channel, fromS));
    }
    return tables;
  }

  /** A small trend of one measure for every channel. */
  float[][] sketch(String measure, double fromS, double toS) {
    if (READ_OUT.contains(measure)) {
      return readOut.sketch(READ_OUT.indexOf(measure), fromS, toS, SKETCH_POINTS);
    }
    int series = names(FITTED).indexOf(measure);
    if (series < 0) {
      throw new BadInputException("there is no trend of " + measure);
    }
    return fitted.sketch(series, fromS, toS, SKETCH_POINTS);
  }

  private static List<String> names(List<Series> series) {
    return series.stream().map(Series::name).toList();
  }
}
