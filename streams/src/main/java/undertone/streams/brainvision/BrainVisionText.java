package undertone.streams.brainvision;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import undertone.spectra.BadInputException;
import undertone.streams.RecordingLimits;
import undertone.streams.text.Lines;
import undertone.streams.text.Numbers;
import undertone.streams.text.TextFiles;

/** A BrainVision header or marker file: sections of {@code Key=value}, and a free comment. */
final class BrainVisionText {
  private static final char NO_BREAK_SPACE = 0xA0;
  private static final int MAX_BYTES = 32 << 20;
  private static final int MAX_ENTRIES = RecordingLimits.MARKERS + 1000;
  private static final int MAX_COMMENT_LINES = 4 * RecordingLimits.CHANNELS;
  private static final List<String> SECTIONS =
      List.of(
          "commoninfos", "binaryinfos", "asciiinfos", "channelinfos", "coordinates", "markerinfos");

  private final Map<String, String> entries = new LinkedHashMap<>();
  private final List<String> markers = new ArrayList<>();
  private final List<String> comment = new ArrayList<>();
  private final boolean lastLineCut;

  BrainVisionText(Path file) {
    if (TextFiles.size(file) > MAX_BYTES) {
      throw new BadInputException(file + " is over 32 MiB, the limit for a header or markers");
    }
    try (Lines lines = Lines.open(file)) {
      String section = "";
      for (String line = lines.next(); line != null; line = lines.next()) {
        String text = line.replace(NO_BREAK_SPACE, ' ').strip();
        if (text.startsWith("[") && text.endsWith("]")) {
          section = key(text.substring(1, text.length() - 1));
        } else if (section.equals("comment") && comment.size() < MAX_COMMENT_LINES) {
          comment.add(text);
        } else if (SECTIONS.contains(section) && !text.startsWith(";") && text.contains("=")) {
          add(section, text);
        }
      }
      lastLineCut = !lines.lineEnded();
    }
  }

  private void add(String section, String line) {
    String name = key(line.substring(0, line.indexOf('=')));
    String value = line.substring(line.indexOf('=') + 1).strip();
    if (value.length() > 1 && value.startsWith("\"") && value.endsWith("\"")) {
      value = value.substring(1, value.length() - 1);
    }
    if (!section.equals("markerinfos")) {
      entries.putIfAbsent(section + " " + name, value);
    } else if (name.startsWith("mk")) {
      markers.add(value);
    }
    if (markers.size() > MAX_ENTRIES || entries.size() > MAX_COMMENT_LINES) {
      throw new BadInputException(
          "it is over the limit of "
              + RecordingLimits.CHANNELS
              + " channels or "
              + RecordingLimits.MARKERS
              + " markers");
    }
  }

  private static String key(String name) {
    return name.replace(" ", "").strip().toLowerCase(Locale.ROOT);
  }

  /** An entry's value; empty if there is none. */
  String text(String section, String name) {
    return entries.getOrDefault(key(section) + " " + key(name), "");
  }

  /** A value that must be one of some words, of which the first is the default. */
  String choice(String section, String name, String... allowed) {
    String value = text(section, name).toUpperCase(Locale.ROOT);
    if (!value.isEmpty() && !List.of(allowed).contains(value)) {
      throw new BadInputException(
          name + "=" + value + " is not read: export it with " + String.join(" or ", allowed));
    }
    return value.isEmpty() ? allowed[0] : value;
  }

  /** A whole number from 0 up; 0 if there is none. */
  long count(String section, String name) {
    String text = text(section, name);
    double value = text.isEmpty() ? 0 : Numbers.parse(text);
    if (value != Math.rint(value) || value < 0 || value > 1e13) {
      throw new BadInputException(name + " is " + TextFiles.quote(text) + ", which is no count");
    }
    return (long) value;
  }

  List<String> markers() {
    return markers;
  }

  List<String> comment() {
    return comment;
  }

  boolean lastLineCut() {
    return lastLineCut;
  }

  /** An entry's fields, padded with empty ones up to a count. A comma in one is written \1. */
  static List<String> fields(String value, int count) {
    List<String> fields = new ArrayList<>();
    for (String field : value.split(",", count + 1)) {
      fields.add(field.replace("\\1", ",").strip());
    }
    while (fields.size() < count) {
      fields.add("");
    }
    return fields;
  }
}
