package undertone.app.stored;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import undertone.spectra.results.Fit;
import undertone.spectra.results.RhythmBand;
import undertone.spectra.summary.ConditionFit;
import undertone.streams.bids.BidsEntities;

/** Writes summary.csv: a row for each condition and channel of a recording. */
public final class SummaryTable {
  public static final String NAME = "summary.csv";

  static final String COLUMNS =
      "recording,subject,session,task,run,condition,channel,quality,clean_s,"
          + "exponent,exponent_se,amplitude_log10,amplitude_se,"
          + RhythmBand.ALL.stream()
              .map(band -> band.name() + "_hz," + band.name() + "_db,")
              .collect(Collectors.joining())
          + "total_s,model,band_low_hz,band_high_hz,amplitude_at_hz,knee_hz,floor_log10,"
          + "ei_ratio_log10,ei_ratio_se";

  private static final int DECIMALS = 4;
  private static final int COARSE_DECIMALS = 3;

  private final StagedFolder folder;
  private final CsvBuffer recording = new CsvBuffer();

  public SummaryTable(StagedFolder folder, String name, BidsEntities entities) {
    this.folder = folder;
    recording.text(name).text(entities.subject()).text(entities.session());
    recording.text(entities.task()).text(entities.run());
  }

  /** Adds the rows in a recording's folder to a study's. */
  public static void copy(Path recording, StagedFolder study) {
    study.copy(Table.SUMMARY, recording);
  }

  /** Adds one signal's fits. */
  public void add(List<String> labels, List<ConditionFit> fits) {
    CsvBuffer rows = new CsvBuffer();
    for (ConditionFit row : fits) {
      Fit fit = row.fit();
      rows.put(recording).text(row.condition()).text(labels.get(row.channel()));
      rows.text(row.quality().word()).number(row.cleanS(), COARSE_DECIMALS);
      rows.number(fit.exponent, DECIMALS).number(fit.exponentSe, DECIMALS);
      rows.number(fit.amplitudeLog10, DECIMALS).number(fit.amplitudeSe, DECIMALS);
      for (RhythmBand band : RhythmBand.ALL) {
        rows.number(row.centreHz(band), COARSE_DECIMALS)
            .number(row.heightDb(band), COARSE_DECIMALS);
      }
      rows.number(row.totalS(), COARSE_DECIMALS);
      rows.text(row.quality().hasValues() ? fit.model.word() : "");
      rows.number(fit.lowHz, COARSE_DECIMALS).number(fit.highHz, COARSE_DECIMALS);
      rows.number(fit.amplitudeAtHz, COARSE_DECIMALS).number(fit.kneeHz, COARSE_DECIMALS);
      rows.number(fit.floorLog10, DECIMALS);
      rows.number(fit.eiRatioLog10, DECIMALS).number(fit.eiRatioSe, DECIMALS).endRow();
    }
    folder.append(Table.SUMMARY, rows);
  }
}
