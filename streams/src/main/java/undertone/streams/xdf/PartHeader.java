package undertone.streams.xdf;

import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import undertone.spectra.BadInputException;
import undertone.spectra.results.Marker;
import undertone.streams.description.Xml;

/**
 * What the recorder adds to a file's header: its place in a recording, and how its signal was read.
 *
 * @param format the version of the file's layout
 * @param session shared by the files on one time axis
 * @param start the date and time of that axis's zero
 * @param number counts the session's files
 * @param unit the user's override; null where there was none
 */
public record PartHeader(
    int format,
    String signal,
    String session,
    Instant start,
    int number,
    double rateHz,
    @Nullable String unit) {
  public static final int FORMAT = 2;

  /** The streams that every file begins with; streams of markers' labels follow. */
  public static final int SIGNAL = 1;

  public static final int RUNS = 2;
  public static final int MARKERS = 3;

  /** In a description: its markers came from no marker stream, but from a trigger or the user. */
  public static final String OWN_MARKERS = "undertone_own_markers";

  /** A marker's kind is stored as its place here. */
  public static final List<Marker.Kind> KINDS =
      List.of(Marker.Kind.EVENT, Marker.Kind.NOTE, Marker.Kind.ACTION);

  /** Null for a file from another program. */
  static @Nullable PartHeader read(Xml fileHeader) {
    Xml own = fileHeader.at("undertone");
    if (own.children().isEmpty()) {
      return null;
    } else if (own.number("format") != 1 && own.number("format") != FORMAT) {
      throw new BadInputException(
          "its recording format is not version 1 or " + FORMAT + ": use a newer Undertone");
    }
    double rateHz = own.number("rate_hz");
    try {
      if (rateHz >= 1e-6 && rateHz <= 1e7) {
        return new PartHeader(
            (int) own.number("format"),
            own.text("signal"),
            own.text("session"),
            Instant.parse(own.text("start")),
            (int) own.number("part"),
            rateHz,
            own.text("unit").isEmpty() ? null : own.text("unit"));
      }
    } catch (DateTimeParseException damaged) {
      // Its streams can still be read as any other file's are.
    }
    return null;
  }

  public Xml toXml(Instant now) {
    Xml info = new Xml("info").with("version", "1.0").with("datetime", now.toString());
    Xml own = info.add("undertone").with("format", format).with("signal", signal);
    own.with("session", session).with("start", start.toString()).with("part", number);
    own.with("rate_hz", rateHz).with("unit", unit == null ? "" : unit);
    return info;
  }
}
