package undertone.streams.files;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Files that people may take for a recording that we read, so that a refusal can name them. */
final class OtherFormats {
  private static final String EXPORT = ": export it as EDF, BDF, BrainVision or CSV";
  private static final String UNPACK = ": unpack it first";

  private record Known(String start, String what) {}

  private static final List<Known> KNOWN =
      List.of(
          new Known("\\x1f\\x8b", "compressed with gzip" + UNPACK),
          new Known("PK\\x03\\x04.*(xl/|Content_Types|opendoc)", "an office file: save it as CSV"),
          new Known("PK\\x03\\x04", "a ZIP archive" + UNPACK),
          new Known(
              "BZh\\d1AY|\\xfd7zXZ|7z\\xbc\\xaf|Rar!|\\x28\\xb5\\x2f\\xfd|.{257}ustar",
              "an archive" + UNPACK),
          new Known("\\xd0\\xcf\\x11\\xe0", "an office file: save it as CSV"),
          new Known("\\x00\\x00\\x00\\x64\\x00\\x00\\x00\\x1f", "a FIF file" + EXPORT),
          new Known("# Created by Octave|Octave-1-", "in Octave's own format: save it with -v7"),
          new Known("\\x89HDF", "an HDF5 or NWB file" + EXPORT),
          new Known("GDF \\d", "a GDF file" + EXPORT),
          new Known("\\x93NUMPY", "a NumPy array" + EXPORT),
          new Known("PAR1", "a Parquet file" + EXPORT),
          new Known("Version 3\\.0\\x00", "a Neuroscan file" + EXPORT),
          new Known("(RIFF|RF64).{4,8}CNT ", "an ANT Neuro .cnt file" + EXPORT),
          new Known("RIFF.{4}WAVE", "a WAV file" + EXPORT),
          new Known("(EEG|QI|DAE)-\\d{3,4}[A-Z] ", "a Nihon Kohden file" + EXPORT),
          new Known("\\* MICROMED", "a Micromed file" + EXPORT),
          new Known("NEURALCD|NEURALEV|NEURALSG|BRSMPGRP", "a Blackrock file" + EXPORT),
          new Known("#+ Neuralynx", "a Neuralynx file" + EXPORT),
          new Known("(?i)(.*\\n)?\\W{0,3}\\[FileInfo].*FileType=", "a Persyst file" + EXPORT),
          new Known("(.*\\n)?(FILE_VERSION|DATA_PARAMETERS) START", "a Curry file" + EXPORT),
          new Known("BESA Generic Data", "a BESA file" + EXPORT),
          new Known("\\x02\\x27\\x91\\xc6", "an Intan file" + EXPORT),
          new Known("BCI2000V=|HeaderLen=", "a BCI2000 file" + EXPORT),
          new Known("%PDF-|\\x89PNG|\\xff\\xd8\\xff", "a document or a picture, not a recording"),
          new Known(
              "version https://git-lfs|(\\.\\./)*\\.git/annex/|/annex/objects/",
              "only a pointer to a recording: fetch it with git lfs or git annex"),
          new Known(
              "(?i)(\\xef\\xbb\\xbf)?\\s*<(!doctype|html|\\?xml)",
              "a web page or XML, not a recording: check what was downloaded"),
          new Known(
              "(\\xef\\xbb\\xbf)?\\s*\\{\\s*\"", "JSON, not a recording: name the data file"));

  private static final Map<String, String> FOLDERS =
      Map.of("mff", "an EGI MFF", "mefd", "a MEF3", "medd", "a MED", "ds", "a CTF");

  private OtherFormats() {}

  /** What a folder is, by its name, and the way out; null if it is none that we know. */
  static @Nullable String describe(Path folder) {
    String name = String.valueOf(folder.toAbsolutePath().normalize().getFileName());
    String what =
        name.contains(".")
            ? FOLDERS.get(name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT))
            : null;
    return what == null ? null : what + " recording" + EXPORT;
  }

  /** What a file with this start is, and the way out; null if it is none that we know. */
  static @Nullable String describe(byte[] head) {
    String start = new String(head, StandardCharsets.ISO_8859_1);
    for (Known known : KNOWN) {
      if (Pattern.compile(known.start(), Pattern.DOTALL).matcher(start).lookingAt()) {
        return known.what();
      }
    }
    return null;
  }
}
