package undertone.streams.text;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import undertone.spectra.BadInputException;

/**
 * A text file of any size, a line at a time. UTF-16 and UTF-32 are told from the first bytes. Any
 * other line is UTF-8 if it is valid as that, and else Windows-1252.
 */
public final class Lines implements AutoCloseable {
  public static final int MAX_LINE_CHARS = 1 << 20;
  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final char DOS_END_OF_FILE = 0x1A;

  private final Path file;
  private final Reader reader;
  private final boolean wide;
  private final char[] buffer = new char[1 << 14];
  private final StringBuilder line = new StringBuilder();
  private int position;
  private int limit;
  private boolean afterReturn;
  private long number;
  private boolean lineEnded = true;
  private boolean guessedCodePage;

  private Lines(Path file, InputStream in) throws IOException {
    this.file = file;
    in.mark(4);
    Charset charset = charset(in.readNBytes(4));
    in.reset();
    wide = !charset.equals(StandardCharsets.ISO_8859_1);
    reader = new InputStreamReader(in, charset);
  }

  public static Lines open(Path file) {
    TextFiles.size(file);
    try {
      return new Lines(file, new BufferedInputStream(Files.newInputStream(file)));
    } catch (IOException fault) {
      throw TextFiles.unreadable(file, fault);
    }
  }

  /** The encoding that a file's first bytes show; Latin-1 stands for any of single bytes. */
  public static Charset charset(byte[] head) {
    if (head.length < 4) {
      return StandardCharsets.ISO_8859_1;
    }
    boolean littleMark = head[0] == (byte) 0xFF && head[1] == (byte) 0xFE;
    boolean bigMark = head[0] == (byte) 0xFE && head[1] == (byte) 0xFF;
    if (head[0] == 0 && head[1] == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (littleMark || (head[1] == 0 && head[3] == 0)) {
      return head[2] == 0 && head[3] == 0 ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
    }
    return bigMark || (head[0] == 0 && head[2] == 0)
        ? StandardCharsets.UTF_16BE
        : StandardCharsets.ISO_8859_1;
  }

  /** The next line without its end; null after the last. */
  public @Nullable String next() {
    return read(false);
  }

  /** Like {@link #next}, but a long line comes in parts, cut at spaces: see {@link #lineEnded}. */
  public @Nullable String nextPart() {
    return read(true);
  }

  private @Nullable String read(boolean inParts) {
    line.setLength(0);
    while (fill()) {
      if (afterReturn && buffer[position] == '\n') {
        position++;
      }
      afterReturn = false;
      int start = position;
      boolean cut = inParts && line.length() >= buffer.length;
      while (position < limit && !endsText(buffer[position], cut)) {
        position++;
      }
      line.append(buffer, start, position - start);
      if (line.length() > MAX_LINE_CHARS) {
        throw new BadInputException(
            file + ": line " + (number + 1) + " is over the limit of a million characters");
      }
      if (position < limit) {
        char end = buffer[position++];
        afterReturn = end == '\r';
        return finish(endsText(end, false));
      }
    }
    return line.length() == 0 ? null : finish(false);
  }

  private static boolean endsText(char c, boolean atSpace) {
    return c <= ' ' && (c == '\n' || c == '\r' || (atSpace && (c == ' ' || c == '\t')));
  }

  private boolean fill() {
    if (position == limit) {
      try {
        position = 0;
        limit = Math.max(0, reader.read(buffer));
      } catch (IOException fault) {
        throw TextFiles.unreadable(file, fault);
      }
    }
    return position < limit;
  }

  private String finish(boolean ended) {
    number += lineEnded ? 1 : 0;
    lineEnded = ended;
    // A crash leaves zeros after the last line.
    int end = line.length();
    while (end > 0 && (line.charAt(end - 1) == 0 || line.charAt(end - 1) == DOS_END_OF_FILE)) {
      end--;
    }
    String text = wide ? line.substring(0, end) : decode(line.substring(0, end));
    int start = 0;
    while (start < text.length() && text.charAt(start) == BYTE_ORDER_MARK) {
      start++;
    }
    return text.substring(start);
  }

  private String decode(String latin1) {
    for (int i = 0; i < latin1.length(); i++) {
      if (latin1.charAt(i) > 0x7F) {
        byte[] bytes = latin1.getBytes(StandardCharsets.ISO_8859_1);
        guessedCodePage |= !TextFiles.isUtf8(bytes, 0, bytes.length);
        return TextFiles.decode(bytes, 0, bytes.length);
      }
    }
    return latin1;
  }

  /** The number of the line last given, from 1. */
  public long number() {
    return number;
  }

  /** False if the text last given was not followed by a line end. */
  public boolean lineEnded() {
    return lineEnded;
  }

  /** True if nothing follows the text last given. */
  public boolean atEnd() {
    return !fill();
  }

  /** True once a line was not valid UTF-8, so that its letters beyond ASCII are a guess. */
  public boolean guessedCodePage() {
    return guessedCodePage;
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException fault) {
      throw TextFiles.unreadable(file, fault);
    }
  }
}
