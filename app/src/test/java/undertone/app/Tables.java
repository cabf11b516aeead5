package undertone.app;

import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import undertone.app.pipeline.Engine;
import undertone.app.pipeline.RunningStream;
import undertone.app.pipeline.StreamJob;
import undertone.app.settings.Layers;
import undertone.app.settings.Plan;
import undertone.app.settings.Planner;
import undertone.app.slices.Calibrations;
import undertone.app.stored.ResultTables;
import undertone.app.stored.StagedFolder;
import undertone.spectra.results.ResultListener;
import undertone.streams.SampleSource;
import undertone.streams.SignalInfo;

/** A folder of result tables. */
public record Tables(Path folder) {
  public static Plan plan(SignalInfo info, String settings) {
    return Planner.plan(
        Layers.of(ConfigFactory.parseString(settings)),
        info,
        info.name(),
        Planner.Spectra.FOR_THE_PAGE);
  }

  /** Runs a source through the live pipeline, into this folder. */
  public Tables fill(Engine engine, SampleSource source, String settings, ResultListener... more) {
    Plan plan = plan(source.info(), settings);
    return fill(engine, source, plan, new RunningStream(plan.labels(), Optional.empty()), more);
  }

  public Tables fill(
      Engine engine,
      SampleSource source,
      Plan plan,
      RunningStream running,
      ResultListener... more) {
    try (StagedFolder staged = new StagedFolder(folder)) {
      try (ResultTables tables = new ResultTables(staged, plan.labels())) {
        List<ResultListener> listeners = new ArrayList<>(List.of(more));
        listeners.add(tables);
        engine.start(
            new StreamJob(source, plan, new Calibrations(Map.of()), StreamJob.Pace.LIVE, listeners),
            running);
        running.await();
      }
      staged.commit();
    }
    return this;
  }

  public String text(String table) {
    try {
      return Files.readString(folder.resolve(table + ".csv"));
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  public List<CSVRecord> rows(String table) {
    try (CSVParser parser =
        CSVParser.parse(text(table), CSVFormat.DEFAULT.builder().setHeader().get())) {
      return parser.getRecords();
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  /** One channel's cells of a column. */
  public List<String> cells(String table, String channel, String column) {
    return rows(table).stream()
        .filter(row -> row.get("channel").equals(channel))
        .map(row -> row.get(column))
        .toList();
  }

  public double mean(String table, String channel, String column) {
    return cells(table, channel, column).stream()
        .filter(cell -> !cell.isEmpty())
        .mapToDouble(Double::parseDouble)
        .average()
        .orElseThrow();
  }

  /** The last rows of a summary: live, every earlier state of it stands above them. */
  public List<String> lastLines(String table, int count) {
    List<String> lines = text(table).lines().toList();
    return lines.subList(lines.size() - count, lines.size());
  }
}
