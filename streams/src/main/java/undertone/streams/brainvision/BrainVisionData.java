package undertone.streams.brainvision;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.StringTokenizer;
import undertone.spectra.BadInputException;
import undertone.streams.storage.BinaryFile;
import undertone.streams.storage.MatrixReader;
import undertone.streams.storage.NumberFormat;
import undertone.streams.storage.SampleSpool;
import undertone.streams.text.Lines;
import undertone.streams.text.Numbers;
import undertone.streams.text.TextFiles;

/** The samples of a BrainVision set, as a binary matrix. Text is spooled into one. */
record BrainVisionData(BinaryFile file, MatrixReader.Layout layout, long samples) {
  private static final String COMMON = "Common Infos";
  private static final String BINARY = "Binary Infos";
  private static final String ASCII = "ASCII Infos";

  static BrainVisionData open(
      Path path, BrainVisionText header, int channels, List<String> warnings) {
    boolean vectorized =
        header.choice(COMMON, "DataOrientation", "MULTIPLEXED", "VECTORIZED").equals("VECTORIZED");
    // The format's own default is text; a header with only a binary section plainly means binary.
    boolean binary =
        header.text(COMMON, "DataFormat").isEmpty()
            ? !header.text(BINARY, "BinaryFormat").isEmpty()
            : header.choice(COMMON, "DataFormat", "BINARY", "ASCII").equals("BINARY");
    Shape shape = new Shape(path, channels, header.count(COMMON, "DataPoints"), vectorized);
    return binary ? binary(shape, header, warnings) : text(shape, header, warnings);
  }

  private record Shape(Path path, int channels, long declared, boolean vectorized) {
    /** The samples that every channel has, given how many values the file holds. */
    long samples(long values, long channelLength, boolean ragged, List<String> warnings) {
      long samples =
          vectorized
              ? Math.min(channelLength, values - (channels - 1) * channelLength)
              : values / channels;
      if (samples <= 0) {
        throw refusal(
            values == 0 || !vectorized
                ? "holds no whole sample"
                : "is cut short, and its last channels are missing altogether");
      }
      if (ragged || samples * channels != values || samples < declared) {
        warnings.add(
            "The data file is cut short"
                + (declared > samples ? ": the header announces " + declared + " samples" : "")
                + ". The "
                + samples
                + " samples that every channel has are read.");
      } else if (declared > 0 && samples > declared) {
        warnings.add(
            "The header announces " + declared + " samples, but there are " + samples + ": read.");
      }
      return samples;
    }

    BadInputException refusal(String cause) {
      return new BadInputException("its data file " + path.getFileName() + " " + cause);
    }
  }

  private static BrainVisionData binary(
      Shape shape, BrainVisionText header, List<String> warnings) {
    for (String unread : List.of("SegmentHeaderSize", "ChannelOffset")) {
      if (header.count(BINARY, unread) > 0) {
        throw new BadInputException("data with a " + unread + " is not read: export it without");
      }
    }
    String[] formats = {"INT_16", "UINT_16", "INT_32", "IEEE_FLOAT_32", "IEEE_FLOAT_64"};
    NumberFormat format = NumberFormat.valueOf(header.choice(BINARY, "BinaryFormat", formats));
    boolean bigEndian = header.choice(BINARY, "UseBigEndianOrder", "NO", "YES").equals("YES");
    if (bigEndian && format.name().startsWith("IEEE")) {
      warnings.add(
          "UseBigEndianOrder is meant for whole numbers, but is applied to these floating-point"
              + " samples. Check that their size is plausible.");
    }
    long offset = header.count(BINARY, "DataOffset");
    long size = TextFiles.size(shape.path());
    long bytes = Math.max(0, size - offset - header.count(BINARY, "TrailerSize"));
    long values = bytes / format.bytes;
    long length = shape.vectorized() ? channelLength(shape, values, bytes % format.bytes) : 0;
    long samples = shape.samples(values, length, bytes % format.bytes != 0, warnings);
    ByteOrder order = bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    return new BrainVisionData(
        BinaryFile.open(shape.path()),
        new MatrixReader.Layout(offset, format, order, length),
        samples);
  }

  /** A wrong length would give each channel a piece of its neighbour, so it is never guessed. */
  private static long channelLength(Shape shape, long values, long spareBytes) {
    boolean unknown =
        shape.declared() == 0
            ? values % shape.channels() != 0 || spareBytes != 0
            : values > shape.declared() * shape.channels();
    if (unknown) {
      throw shape.refusal(
          "is stored channel by channel, but its size does not fit the header, so where each"
              + " channel starts is unknown. Put the right DataPoints in the header");
    }
    return shape.declared() == 0 ? values / shape.channels() : shape.declared();
  }

  private static BrainVisionData text(Shape shape, BrainVisionText header, List<String> warnings) {
    SampleSpool spool = new SampleSpool();
    try (Lines lines = Lines.open(shape.path())) {
      long length = spoolRows(lines, shape, header, spool);
      long samples = shape.samples(spool.count(), length, false, warnings);
      return new BrainVisionData(
          spool.finish(), MatrixReader.Layout.spooled(shape.vectorized() ? length : 0), samples);
    } catch (RuntimeException refusal) {
      spool.close();
      throw refusal;
    }
  }

  /** Returns the length of a row. Only the last may be shorter. */
  private static long spoolRows(
      Lines lines, Shape shape, BrainVisionText header, SampleSpool spool) {
    char mark = header.choice(ASCII, "DecimalSymbol", ".", ",").charAt(0);
    long skipLines = header.count(ASCII, "SkipLines");
    long skipColumns = header.count(ASCII, "SkipColumns");
    long length = shape.vectorized() ? 0 : shape.channels();
    long column = 0;
    long rowStart = 0;
    int decimals = Integer.MAX_VALUE;
    for (String part = lines.nextPart(); part != null; part = lines.nextPart()) {
      var cells = new StringTokenizer(part, mark == ',' ? " \t;" : " \t;,");
      while (lines.number() > skipLines && cells.hasMoreTokens()) {
        String cell = cells.nextToken();
        // A last value with fewer decimals than all before it was cut.
        boolean doubtful = !lines.lineEnded() && lines.atEnd() && !cells.hasMoreTokens();
        if (column++ >= skipColumns && !(doubtful && decimals(cell, mark) < decimals)) {
          decimals = Math.min(decimals, decimals(cell, mark));
          if (length > 0 && (rowStart % length != 0 || spool.count() - rowStart == length)) {
            throw shape.refusal(
                "has rows that are not of " + length + " values, by line " + lines.number());
          }
          spool.add(value(cell, mark, shape, lines.number()));
        }
      }
      if (lines.lineEnded()) {
        length = length == 0 ? spool.count() : length;
        rowStart = spool.count();
        column = 0;
      }
    }
    length = length == 0 ? spool.count() : length;
    if (shape.vectorized() && spool.count() > length * shape.channels()) {
      throw shape.refusal("has more rows than the header's " + shape.channels() + " channels");
    }
    return length;
  }

  private static int decimals(String cell, char mark) {
    return cell.indexOf(mark) < 0 ? 0 : cell.length() - cell.indexOf(mark);
  }

  private static double value(String cell, char mark, Shape shape, long line) {
    boolean otherMark = mark == ',' && cell.indexOf('.') >= 0;
    double value = otherMark ? Double.NaN : Numbers.parse(cell, mark);
    if (Double.isNaN(value) && !Numbers.isMissing(cell)) {
      throw shape.refusal(
          "has "
              + TextFiles.quote(cell)
              + " in line "
              + line
              + ": check SkipLines, SkipColumns and DecimalSymbol in the header");
    }
    return value;
  }
}
