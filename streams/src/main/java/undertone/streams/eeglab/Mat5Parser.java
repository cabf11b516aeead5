package undertone.streams.eeglab;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import undertone.streams.eeglab.SetFields.Value;
import us.hebi.matlab.mat.format.Mat5File;
import us.hebi.matlab.mat.format.Mat5Tag;
import us.hebi.matlab.mat.format.Mat5Type;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;

/**
 * Takes a dataset's fields from a MATLAB 5 file (saved with -v6 or -v7), in one pass over its tags.
 * The library's own reader would load every array whole.
 */
final class Mat5Parser {
  private static final int BLOCK_BYTES = 1 << 16;
  private static final int MAX_DEPTH = 8;
  private static final int MAX_HEADER_BYTES = 1 << 20;
  private static final int COMPLEX = 0x800;

  private final Source source;
  private final SetFields fields;

  private Mat5Parser(Source source, SetFields fields) {
    this.source = source;
    this.fields = fields;
  }

  static void read(Path path, SetFields fields) throws IOException {
    long size = Files.size(path);
    try (var input = new BufferedInputStream(Files.newInputStream(path), BLOCK_BYTES);
        Source file = Sources.wrapInputStream(input, BLOCK_BYTES)) {
      file.order(ByteOrder.LITTLE_ENDIAN);
      file.order(Mat5File.readFileHeader(file).getByteOrder());
      while (file.getPosition() < size) {
        Mat5Tag tag = Mat5Tag.readTag(file);
        long end = file.getPosition() + Integer.toUnsignedLong(tag.getNumBytes());
        if (tag.getType() == Mat5Type.Compressed) {
          try (Source inflated = file.readInflated(tag.getNumBytes(), BLOCK_BYTES)) {
            new Mat5Parser(inflated, fields).variable(Mat5Tag.readTag(inflated));
          }
        } else {
          new Mat5Parser(file, fields).variable(tag);
        }
        skipTo(file, end);
      }
    }
  }

  private record Header(MatlabType type, boolean complex, List<Integer> dimensions, String name) {
    static final Header NOTHING = new Header(MatlabType.Opaque, false, List.of(0), "");

    long elements() {
      return dimensions.stream().mapToLong(size -> size).reduce(1, Math::multiplyExact);
    }

    boolean numeric() {
      return !complex && type.id() >= MatlabType.Double.id() && type.id() <= MatlabType.UInt64.id();
    }
  }

  private void variable(Mat5Tag tag) throws IOException {
    Header header = header(tag);
    if (!header.name().isEmpty()) {
      content(header, SetFields.path("", header.name()), 0);
    }
  }

  private void nested(String path, int depth) throws IOException {
    Mat5Tag tag = Mat5Tag.readTag(source);
    long end = source.getPosition() + Integer.toUnsignedLong(tag.getNumBytes());
    if (SetFields.isStruct(path) || SetFields.isValue(path)) {
      require(depth < MAX_DEPTH);
      content(header(tag), path, depth + 1);
    }
    skipTo(source, end);
  }

  private Header header(Mat5Tag tag) throws IOException {
    require(tag.getType() == Mat5Type.Matrix);
    if (tag.getNumBytes() == 0) {
      return Header.NOTHING;
    }
    int flags = bytes(Mat5Tag.readTag(source)).getInt();
    MatlabType type = MatlabType.fromId(flags & 0xFF);
    if (type == MatlabType.Opaque) {
      return Header.NOTHING; // An object, such as a table. It has no dimensions.
    }
    List<Integer> dimensions = new ArrayList<>();
    for (ByteBuffer sizes = bytes(Mat5Tag.readTag(source)); sizes.hasRemaining(); ) {
      dimensions.add(sizes.getInt());
    }
    require(dimensions.size() >= 2 && dimensions.stream().allMatch(size -> size >= 0));
    String name = new String(bytes(Mat5Tag.readTag(source)).array(), StandardCharsets.UTF_8);
    return new Header(type, (flags & COMPLEX) != 0, dimensions, name);
  }

  private void content(Header header, String path, int depth) throws IOException {
    if (SetFields.isStruct(path) && header.type() == MatlabType.Structure) {
      struct(header, path, depth);
    } else if (SetFields.isValue(path)) {
      value(header, path, depth);
    }
  }

  private void struct(Header header, String path, int depth) throws IOException {
    SetFields.checkLength(path, header.elements());
    int width = bytes(Mat5Tag.readTag(source)).getInt();
    String names = new String(bytes(Mat5Tag.readTag(source)).array(), StandardCharsets.ISO_8859_1);
    List<String> paths = new ArrayList<>();
    for (int at = 0; width > 0 && at < names.length(); at += width) {
      paths.add(SetFields.path(path, names.substring(at, at + width).split("\0", 2)[0]));
    }
    for (long element = 0; element < header.elements(); element++) {
      for (String field : paths) {
        nested(field, depth);
      }
    }
  }

  private void value(Header header, String path, int depth) throws IOException {
    long elements = header.elements();
    if (elements > 0 && header.numeric() && path.equals(SetFields.DATA)) {
      numbers(elements, fields.startSamples(header.dimensions())::add);
    } else if (elements == 1 && header.numeric()) {
      numbers(1, number -> fields.add(path, Value.of(number)));
    } else if (elements == 1 && header.type() == MatlabType.Cell) {
      nested(path, depth);
    } else if (elements > 0
        && elements <= SetFields.MAX_TEXT_CHARS
        && header.type() == MatlabType.Character) {
      fields.add(path, Value.of(text()));
    } else {
      fields.add(path, Value.EMPTY);
    }
  }

  /** MATLAB stores whole numbers in the smallest type that holds them, whatever their class. */
  private void numbers(long count, DoubleConsumer each) throws IOException {
    Mat5Tag tag = Mat5Tag.readTag(source);
    Mat5Type type = tag.getType();
    long left = Integer.toUnsignedLong(tag.getNumBytes());
    require(left == count * type.bytes());
    ByteBuffer block = ByteBuffer.allocate((int) Math.min(BLOCK_BYTES, left)).order(source.order());
    for (; left > 0; left -= block.limit()) {
      source.readByteBuffer(block.clear().limit((int) Math.min(block.capacity(), left)));
      for (block.rewind(); block.hasRemaining(); ) {
        each.accept(
            switch (type) {
              case Int8 -> block.get();
              case UInt8 -> Byte.toUnsignedInt(block.get());
              case Int16 -> block.getShort();
              case UInt16 -> block.getChar();
              case Int32 -> block.getInt();
              case UInt32 -> (double) Integer.toUnsignedLong(block.getInt());
              case Int64, UInt64 -> (double) block.getLong();
              case Single -> block.getFloat();
              case Double -> block.getDouble();
              default -> throw new IOException("numbers of the type " + type);
            });
      }
    }
  }

  private String text() throws IOException {
    Mat5Tag tag = Mat5Tag.readTag(source);
    String order = source.order() == ByteOrder.BIG_ENDIAN ? "BE" : "LE";
    String charset =
        switch (tag.getType()) {
          case UInt16, Utf16 -> "UTF-16" + order;
          case Utf32 -> "UTF-32" + order;
          default -> "UTF-8";
        };
    return new String(bytes(tag).array(), Charset.forName(charset));
  }

  private ByteBuffer bytes(Mat5Tag tag) throws IOException {
    require(tag.getNumBytes() >= 0 && tag.getNumBytes() <= MAX_HEADER_BYTES);
    byte[] bytes = new byte[tag.getNumBytes()];
    source.readBytes(bytes, 0, bytes.length);
    source.skip(tag.getPadding());
    return ByteBuffer.wrap(bytes).order(source.order());
  }

  private static void skipTo(Source source, long end) throws IOException {
    require(source.getPosition() <= end);
    source.skip(end - source.getPosition());
  }

  private static void require(boolean sound) throws IOException {
    if (!sound) {
      throw new IOException("its tags disagree");
    }
  }
}
