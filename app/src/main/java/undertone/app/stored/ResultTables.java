package undertone.app.stored;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import undertone.spectra.results.BedsideEstimate;
import undertone.spectra.results.BedsideMeasure;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Frame;
import undertone.spectra.results.LongRangeMeasure;
import undertone.spectra.results.Model;
import undertone.spectra.results.Quality;
import undertone.spectra.results.QualityRule;
import undertone.spectra.results.ReadoutEstimate;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.RhythmBand;
import undertone.spectra.results.TaskMap;
import undertone.spectra.results.WindowEstimate;

/** Writes one signal's results as rows of the tables. */
public final class ResultTables implements ResultListener {
  private static final int TIME_DECIMALS = 6;
  private static final int DECIMALS = 4;
  private static final int DB_DECIMALS = 3;
  private static final byte[] EMPTY = {};
  private static final byte[] DIVISIVE = CsvBuffer.cell("divisive");
  private static final byte[] SUBTRACTIVE = CsvBuffer.cell("subtractive");
  private static final Map<Quality, byte[]> QUALITIES = cells(Quality.class, Quality::word);
  private static final Map<QualityRule, byte[]> RULES = cells(QualityRule.class, QualityRule::word);
  private static final Map<Model, byte[]> MODELS = cells(Model.class, Model::word);

  private final ResultFolder folder;
  private final byte[][] labels;
  private final CsvBuffer time = new CsvBuffer();
  private final CsvBuffer windows = new CsvBuffer();
  private final CsvBuffer peaks = new CsvBuffer();
  private final CsvBuffer broadband = new CsvBuffer();
  private final CsvBuffer trends = new CsvBuffer();

  public ResultTables(ResultFolder folder, List<String> labels) {
    this.folder = folder;
    this.labels = labels.stream().map(CsvBuffer::cell).toArray(byte[][]::new);
    // A table with no rows still has its header.
    flush(0);
  }

  @Override
  public void windows(Frame<WindowEstimate> frame) {
    time.clear().number(frame.timeS, TIME_DECIMALS);
    for (int channel = 0; channel < labels.length; channel++) {
      WindowEstimate estimate = frame.channels.get(channel);
      windowRow(labels[channel], estimate);
      peakRows(labels[channel], estimate.fit);
    }
    flush(Math.max(1, folder.batchBytes()));
  }

  @Override
  public void noWindow(double timeS, int channels) {
    WindowEstimate absent = new WindowEstimate(0);
    absent.withhold(Quality.MISSING);
    absent.fit.rule = QualityRule.GAP;
    time.clear().number(timeS, TIME_DECIMALS);
    for (byte[] label : labels) {
      windowRow(label, absent);
    }
    flush(Math.max(1, folder.batchBytes()));
  }

  private void windowRow(byte[] label, WindowEstimate estimate) {
    Quality quality = estimate.quality;
    Fit fit = estimate.fit;
    windows.put(time).text(label).text(QUALITIES.getOrDefault(quality, EMPTY));
    windows.number(fit.exponent, DECIMALS).number(fit.exponentSe, DECIMALS);
    windows.number(fit.amplitudeLog10, DECIMALS).number(fit.amplitudeSe, DECIMALS);
    windows.number(fit.kneeHz, DB_DECIMALS).number(fit.floorLog10, DECIMALS);
    windows.text(quality.hasValues() ? MODELS.getOrDefault(fit.model, EMPTY) : EMPTY);
    windows.number(fit.misfit, 2).number(fit.lowExponent, DECIMALS);
    windows.number(fit.inhibitoryLog10, DECIMALS).number(fit.inhibitorySe, DECIMALS);
    windows.number(fit.excitatoryLog10, DECIMALS).number(fit.excitatorySe, DECIMALS);
    windows.number(fit.eiRatioLog10, DECIMALS).number(fit.eiRatioSe, DECIMALS);
    windows.number(estimate.suppressedShare, 2).text(RULES.getOrDefault(fit.rule, EMPTY)).endRow();
  }

  private void peakRows(byte[] label, Fit fit) {
    for (int i = 0; i < fit.rhythmCount; i++) {
      peaks
          .put(time)
          .text(label)
          .number(fit.centreHz[i], DB_DECIMALS)
          .number(fit.widthHz[i], DB_DECIMALS);
      peaks.number(fit.heightDb[i], DB_DECIMALS).figures(fit.powerUv2[i]);
      peaks.text(fit.subtractive[i] ? SUBTRACTIVE : DIVISIVE);
      peaks.number(fit.harmonicOfHz[i], DB_DECIMALS).endRow();
    }
  }

  @Override
  public void readouts(Frame<ReadoutEstimate> frame) {
    time.clear().number(frame.timeS, TIME_DECIMALS);
    for (int channel = 0; channel < labels.length; channel++) {
      ReadoutEstimate estimate = frame.channels.get(channel);
      broadband.put(time).text(labels[channel]).number(estimate.broadbandDb, DB_DECIMALS);
      broadband.text(QUALITIES.getOrDefault(estimate.quality, EMPTY)).endRow();
    }
    flush(Math.max(1, folder.batchBytes()));
  }

  @Override
  public void bedside(Frame<BedsideEstimate> frame) {
    time.clear().number(frame.timeS, TIME_DECIMALS);
    for (int channel = 0; channel < labels.length; channel++) {
      BedsideEstimate estimate = frame.channels.get(channel);
      trends.put(time).text(labels[channel]);
      for (int i = 0; i < BedsideMeasure.ALL.size(); i++) {
        trends.figures(estimate.get(BedsideMeasure.ALL.get(i)));
      }
      trends.text(QUALITIES.getOrDefault(estimate.quality, EMPTY)).endRow();
    }
    flush(Math.max(1, folder.batchBytes()));
  }

  @Override
  public void task(TaskMap map) {
    CsvBuffer rows = new CsvBuffer();
    for (TaskMap.Contrast contrast : map.contrasts()) {
      for (int channel = 0; channel < contrast.channels().size(); channel++) {
        TaskMap.Effect effect = contrast.channels().get(channel);
        rows.text(labels[channel]).figures(effect.broadbandRatio());
        rows.figures(effect.ratioLow()).figures(effect.ratioHigh());
        rows.number(effect.exponentShift(), DECIMALS).figures(effect.qValue());
        rows.text(contrast.a() + ":" + contrast.b())
            .number(effect.trialsA(), 0)
            .number(effect.trialsB(), 0);
        rows.text(Double.isNaN(effect.qValue()) ? "" : String.valueOf(effect.active()))
            .text(contrast.note(effect));
        RhythmBand.ALL.forEach(band -> rows.number(changeDb(effect, band), DB_DECIMALS));
        rows.number(effect.shiftLow(), DECIMALS).number(effect.shiftHigh(), DECIMALS);
        rows.endRow();
      }
    }
    folder.summarise(Table.CONTRAST, rows);
  }

  private static double changeDb(TaskMap.Effect effect, RhythmBand band) {
    return effect.rhythms().stream()
        .filter(rhythm -> rhythm.name().equals(band.name()))
        .mapToDouble(TaskMap.RhythmChange::changeDb)
        .findFirst()
        .orElse(Double.NaN);
  }

  @Override
  public void longRange(List<LongRangeMeasure> measures) {
    CsvBuffer rows = new CsvBuffer();
    for (LongRangeMeasure measure : measures) {
      rows.text(labels[measure.channel()]).text(measure.series()).text(measure.measure());
      rows.figures(measure.value()).number(measure.fromS(), 3).number(measure.toS(), 3).endRow();
    }
    folder.summarise(Table.LONG_RANGE, rows);
  }

  @Override
  public void close() {
    flush(1);
  }

  private void flush(int fromBytes) {
    flush(Table.WINDOWS, windows, fromBytes);
    flush(Table.PEAKS, peaks, fromBytes);
    flush(Table.BROADBAND, broadband, fromBytes);
    flush(Table.TRENDS, trends, fromBytes);
  }

  private void flush(Table table, CsvBuffer rows, int fromBytes) {
    if (rows.length() >= fromBytes) {
      folder.append(table, rows);
      rows.clear();
    }
  }

  private static <E extends Enum<E>> Map<E, byte[]> cells(Class<E> type, Function<E, String> word) {
    Map<E, byte[]> cells = new EnumMap<>(type);
    for (E constant : type.getEnumConstants()) {
      cells.put(constant, CsvBuffer.cell(word.apply(constant)));
    }
    return cells;
  }
}
