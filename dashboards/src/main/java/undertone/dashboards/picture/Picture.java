package undertone.dashboards.picture;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/**
 * A PNG or JPEG file, which only a browser ever decodes. Its header is read here, since ImageIO
 * would need AWT, which lean runtimes leave out.
 *
 * @param width in pixels, as it is shown: a camera may have stored it on its side
 */
public record Picture(String dataUrl, int width, int height) {
  private static final long PNG = 0x89504e470d0a1a0aL;
  private static final int PNG_END = 0x49454e44;
  private static final short JPEG = (short) 0xffd8;
  private static final int JPEG_EXIF = 0xe1;
  private static final int EXIF = 0x45786966;
  private static final short EXIF_LITTLE_ENDIAN = 0x4949;
  private static final short EXIF_ORIENTATION = 0x0112;

  /** Null for any other kind of file, and for one whose structure is damaged. */
  public static @Nullable Picture of(byte[] file) {
    ByteBuffer bytes = ByteBuffer.wrap(file);
    try {
      Picture picture =
          bytes.getLong(0) == PNG
              ? png(bytes, file)
              : bytes.getShort(0) == JPEG ? jpeg(bytes, file) : null;
      return picture != null && picture.width > 0 && picture.height > 0 ? picture : null;
    } catch (IndexOutOfBoundsException cutShort) {
      return null;
    }
  }

  private static @Nullable Picture png(ByteBuffer bytes, byte[] file) {
    for (int at = Long.BYTES; bytes.getInt(at + 4) != PNG_END; at += 12 + bytes.getInt(at)) {
      if (bytes.getInt(at) < 0) {
        return null;
      }
    }
    return new Picture(url("png", file), bytes.getInt(16), bytes.getInt(20));
  }

  private static @Nullable Picture jpeg(ByteBuffer bytes, byte[] file) {
    boolean onItsSide = false;
    for (int at = 2; bytes.get(at) == -1; ) {
      int kind = Byte.toUnsignedInt(bytes.get(at + 1));
      if (kind == JPEG_EXIF && bytes.getInt(at + 4) == EXIF) {
        onItsSide = isOnItsSide(bytes.slice(at + 10, bytes.getChar(at + 2) - 8));
      } else if (kind >= 0xc0 && kind <= 0xc2) {
        // The kinds of frame that browsers show: baseline, extended and progressive.
        int rows = bytes.getChar(at + 5);
        int columns = bytes.getChar(at + 7);
        return new Picture(
            url("jpeg", file), onItsSide ? rows : columns, onItsSide ? columns : rows);
      }
      at += kind == 0xff ? 1 : 2 + bytes.getChar(at + 2);
    }
    return null;
  }

  private static boolean isOnItsSide(ByteBuffer exif) {
    exif.order(
        exif.getShort(0) == EXIF_LITTLE_ENDIAN ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    int directory = exif.getInt(4);
    for (int entry = 0; entry < exif.getChar(directory); entry++) {
      int at = directory + 2 + 12 * entry;
      if (exif.getShort(at) == EXIF_ORIENTATION) {
        return exif.getShort(at + 8) >= 5 && exif.getShort(at + 8) <= 8;
      }
    }
    return false;
  }

  private static String url(String type, byte[] file) {
    return "data:image/" + type + ";base64," + Base64.getEncoder().encodeToString(file);
  }
}
