package undertone.app.resume;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import undertone.app.stored.OwnerOnly;
import undertone.dashboards.alarms.Alarm;
import undertone.dashboards.alarms.SavedAlarms;
import undertone.spectra.BadInputException;
import undertone.spectra.results.Marker;

/**
 * A stream's notes, alarms and state, as lines of JSON that are only ever added. So a file that is
 * cut anywhere is the file of an earlier moment. For one thread at a time.
 */
final class Journal {
  static final String NAME = "journal.jsonl";
  private static final String FORMAT = "undertone-journal";
  private static final int VERSION = 1;

  /** It is written anew, without what is superseded, once this much more than it needs is there. */
  private static final long SLACK_BYTES = 1 << 20;

  /**
   * What holds for a stream from one line on.
   *
   * @param zero the date of the stream's time 0; null until its first sample
   * @param sourceId null until a device has been met
   * @param meaning the settings that decide what the numbers mean
   */
  record State(
      @Nullable Instant zero,
      @Nullable String sourceId,
      Map<String, String> meaning,
      List<String> labels,
      List<String> excluded,
      SavedAlarms alarms) {
    static final State NEW =
        new State(null, null, Map.of(), List.of(), List.of(), SavedAlarms.NONE);
  }

  record Gap(double timeS, double durationS) {}

  /** One of its parts is there. All that happened up to {@code untilS} stands before that line. */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  record Line(
      @Nullable State state,
      @Nullable Marker marker,
      @Nullable Gap gap,
      Alarm.@Nullable Event alarm,
      @Nullable Double untilS) {
    static Line of(State state) {
      return new Line(state, null, null, null, null);
    }

    static Line of(Marker marker) {
      return new Line(null, marker, null, null, null);
    }

    static Line of(Gap gap) {
      return new Line(null, null, gap, null, null);
    }

    static Line of(Alarm.Event event) {
      return new Line(null, null, null, event, null);
    }

    static Line until(double timeS) {
      return new Line(null, null, null, null, timeS);
    }
  }

  private record Header(String format, int version, String stream) {}

  private final Path file;
  private final String stream;

  /** What may still be added; none at first, or after a fault, since a line may be torn. */
  private long roomBytes;

  Journal(Path folder, String stream) {
    file = folder.resolve(NAME);
    this.stream = stream;
  }

  /** The lines that are whole and sound, oldest first. */
  List<Line> read() throws IOException {
    List<Line> lines = new ArrayList<>();
    String text = Files.exists(file) ? new String(Files.readAllBytes(file), UTF_8) : "";
    for (String line : text.substring(0, text.lastIndexOf('\n') + 1).split("\n", -1)) {
      try {
        JsonNode json = StoredJson.MAPPER.readTree(line);
        if (json.path("version").asInt() > VERSION) {
          throw new BadInputException(
              file + " is from a newer Undertone: upgrade, or --record into another folder");
        } else if (json.isObject() && !json.has("format")) {
          lines.add(StoredJson.MAPPER.treeToValue(json, Line.class));
        }
      } catch (JacksonException damaged) {
        // The other lines stand without it.
      }
    }
    return lines;
  }

  /** Adds the news or, where the file needs it, replaces all with the whole. */
  void write(List<Line> news, Supplier<List<Line>> whole) throws IOException {
    long room = roomBytes;
    roomBytes = 0;
    if (room <= 0) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      out.writeBytes(bytes(List.of(new Header(FORMAT, VERSION, stream))));
      out.writeBytes(bytes(whole.get()));
      OwnerOnly.replace(file, out.toByteArray());
      roomBytes = out.size() + SLACK_BYTES;
      return;
    }
    ByteBuffer added = ByteBuffer.wrap(bytes(news));
    if (added.hasRemaining()) {
      try (FileChannel out = FileChannel.open(file, StandardOpenOption.APPEND)) {
        while (added.hasRemaining()) {
          out.write(added);
        }
        out.force(false);
      }
    }
    roomBytes = room - added.capacity();
  }

  private static byte[] bytes(List<?> lines) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (Object line : lines) {
      out.writeBytes(StoredJson.MAPPER.writeValueAsBytes(line));
      out.write('\n');
    }
    return out.toByteArray();
  }
}
