package undertone.streams.bids;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import undertone.spectra.BadInputException;
import undertone.spectra.results.Marker;
import undertone.streams.channels.TriggerCodes;
import undertone.streams.delimited.TextTable;
import undertone.streams.storage.FileNames;
import undertone.streams.storage.MarkerList;
import undertone.streams.storage.StoredSignal;
import undertone.streams.text.Numbers;

/** A BIDS events file: {@code onset} and {@code duration} in seconds, and a label. */
public final class EventsFile {
  private static final List<String> LABEL_COLUMNS =
      List.of(
          "trial_type",
          "event_type",
          "label",
          "condition",
          "description",
          "marker",
          "event",
          "type",
          "value");

  private EventsFile() {}

  /**
   * The events, on the recording's time axis.
   *
   * @param signal the one whose samples the file counts; null where the recording has none
   * @param own the recording's own markers
   */
  public static List<Marker> read(
      Path file, @Nullable StoredSignal signal, List<Marker> own, List<String> warnings) {
    return FileNames.naming(
        file,
        () -> {
          String name = String.valueOf(file.getFileName());
          double rateHz = signal == null ? Double.POSITIVE_INFINITY : signal.info().rateHz();
          List<EventTimes.Event> events = rows(TextTable.read(file), name, warnings);
          if (signal != null) {
            events = new EventTimes(signal).place(events, own, name, warnings);
          }
          MarkerList markers = new MarkerList();
          events.forEach(event -> markers.add(event.onsetS(), event.durationS(), event.label()));
          return markers.sorted(rateHz, timeS -> timeS);
        });
  }

  private static List<EventTimes.Event> rows(TextTable table, String name, List<String> warnings) {
    int onset = table.column("onset", "onset_s", "time_s");
    if (onset < 0) {
      throw new BadInputException(
          "it has no column named onset. An events file needs onset and duration, in seconds, and"
              + " trial_type");
    }
    int duration = table.column("duration", "duration_s");
    int[] labels = LABEL_COLUMNS.stream().mapToInt(table::column).filter(c -> c >= 0).toArray();
    int sample = table.column("sample");
    List<EventTimes.Event> events = new ArrayList<>();
    for (int row = 0; row < table.size(); row++) {
      double onsetS = table.number(row, onset);
      double durationS = table.number(row, duration);
      if (durationS < 0) {
        throw table.refusal(row, "a duration cannot be negative");
      }
      if (!Double.isNaN(onsetS)) {
        events.add(
            new EventTimes.Event(
                onsetS,
                durationS > 0 ? durationS : 0,
                Numbers.parse(table.text(row, sample)),
                label(table, row, labels)));
      }
    }
    if (events.size() < table.size()) {
      warnings.add((table.size() - events.size()) + " events in " + name + " have no onset.");
    }
    if (labels.length == 0 && table.size() > 0) {
      warnings.add(name + " has no column named trial_type, so every marker is called event.");
    }
    if (table.guessedCodePage()) {
      warnings.add(name + " is not Unicode: it is read as Windows-1252. Check its labels.");
    }
    return events;
  }

  private static String label(TextTable table, int row, int[] columns) {
    for (int column : columns) {
      String text = table.text(row, column);
      if (!text.isEmpty() && !text.equalsIgnoreCase("n/a")) {
        return text.matches("-?\\d{1,9}[.,]0+") ? TriggerCodes.label(Numbers.parse(text)) : text;
      }
    }
    return "event";
  }
}
