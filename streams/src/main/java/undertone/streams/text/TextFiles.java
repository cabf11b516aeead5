package undertone.streams.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import undertone.spectra.BadInputException;

/** Users' text files, in whatever encoding and with whatever line ends they were saved. */
public final class TextFiles {
  /** The most that is held in memory whole. */
  static final int MAX_BYTES = 32 << 20;

  private static final Charset WESTERN = Charset.forName("windows-1252");

  private TextFiles() {}

  /** The whole text, with no byte-order mark and {@code \n} after every line. */
  public static String read(Path file) {
    requireSmall(file);
    StringBuilder text = new StringBuilder();
    try (Lines lines = Lines.open(file)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        text.append(line).append('\n');
      }
    }
    return text.toString();
  }

  /** The text of {@link #read}, for a parser that wants a reader. */
  public static BufferedReader open(Path file) {
    return new BufferedReader(new StringReader(read(file)));
  }

  /** Bytes as UTF-8 or, where they are not valid as that, as Windows-1252. */
  public static String decode(byte[] bytes, int from, int length) {
    for (int i = from; i < from + length; i++) {
      if (bytes[i] < 0) {
        return new String(
            bytes, from, length, isUtf8(bytes, from, length) ? StandardCharsets.UTF_8 : WESTERN);
      }
    }
    return new String(bytes, from, length, StandardCharsets.ISO_8859_1);
  }

  static boolean isUtf8(byte[] bytes, int from, int length) {
    try {
      StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, from, length));
      return true;
    } catch (CharacterCodingException invalid) {
      return false;
    }
  }

  /** The size of an ordinary file. Refuses anything else: a pipe or a device could block us. */
  public static long size(Path file) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      if (attributes.isDirectory()) {
        throw new BadInputException(file + " is a folder: name a file in it");
      }
      if (!attributes.isRegularFile()) {
        throw new BadInputException(file + " is a pipe or a device: save it as a file first");
      }
      return attributes.size();
    } catch (IOException fault) {
      throw unreadable(file, fault);
    }
  }

  public static void requireSmall(Path file) {
    if (size(file) > MAX_BYTES) {
      throw new BadInputException(
          file + " is over " + (MAX_BYTES >> 20) + " MiB, the limit for this kind of file");
    }
  }

  /** The refusal for a file that the system would not let us read. */
  public static BadInputException unreadable(Path file, IOException fault) {
    if (fault instanceof NoSuchFileException) {
      return new BadInputException(file + " does not exist: check the path", fault);
    }
    if (fault instanceof AccessDeniedException) {
      return new BadInputException(file + " may not be read: check its permissions", fault);
    }
    String cause = fault instanceof FileSystemException named ? named.getReason() : null;
    return new BadInputException(
        file + " cannot be read: " + (cause == null ? fault.getMessage() : cause), fault);
  }

  /** A piece of a file, in quotes and short enough for a message. */
  public static String quote(String text) {
    return "\"" + (text.length() > 40 ? text.substring(0, 40) + "..." : text) + "\"";
  }
}
