package undertone.streams.edf;

import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import undertone.spectra.BadInputException;
import undertone.streams.storage.BinaryFile;
import undertone.streams.storage.NumberFormat;
import undertone.streams.text.Numbers;
import undertone.streams.text.TextFiles;

/**
 * The header of an EDF or BDF file: 256 bytes, then 256 for each signal, stored field by field.
 *
 * <pre>
 *   0 version   8 patient   88 recording   168 date   176 time   184 header bytes
 * 192 EDF+C, EDF+D or other text   236 records   244 seconds a record   252 signals
 * </pre>
 *
 * @param start null where the date is impossible, or is the one that stands for an anonymous one
 * @param records the whole ones that the file really holds
 */
public record EdfHeader(
    String format,
    @Nullable LocalDateTime start,
    NumberFormat sampleFormat,
    long dataOffset,
    long records,
    double recordS,
    long recordBytes,
    List<Signal> signals) {

  private static final int BLOCK = 256;
  private static final long MAX_RECORD_BYTES = 1L << 31;
  private static final Pattern START = Pattern.compile("(\\d\\d)\\D(\\d\\d)\\D(\\d\\d)".repeat(2));

  /**
   * One signal. Its physical value is {@code gain * stored + offset}.
   *
   * @param gain NaN where the header's ranges are unusable
   * @param byteInRecord where its samples start in each record
   */
  record Signal(
      String label,
      String transducer,
      String unit,
      String prefiltering,
      double gain,
      double offset,
      int samplesPerRecord,
      long byteInRecord) {
    boolean isAnnotations() {
      return label.matches("(?i)[EB]DF Annotations?");
    }
  }

  public static boolean isBdf(byte[] head) {
    return head.length >= 8 && head[0] == (byte) 0xFF && text(head, 1, 7).equals("BIOSEMI");
  }

  /**
   * The version is only a zero, with which a table could start too, so more must fit. Some writers
   * put something else there, and then all the rest must.
   */
  public static boolean isEdf(byte[] head) {
    if (head.length >= BLOCK && START.matcher(text(head, 168, 16)).matches() && sizeFits(head)) {
      return true;
    }
    if (head.length < 8 || head[0] != '0' || !text(head, 0, 8).equals("0")) {
      return false;
    }
    String start = new String(head, 0, Math.min(head.length, BLOCK), StandardCharsets.ISO_8859_1);
    if (head.length < BLOCK) {
      return start.lines().count() == 1;
    }
    return text(head, 168, 8).matches("\\d\\d\\D\\d\\d\\D..") || sizeFits(head);
  }

  private static boolean sizeFits(byte[] head) {
    return number(head, 184, 8) == BLOCK * (number(head, 252, 4) + 1);
  }

  /** Years run from 1985 to 2084. */
  private static @Nullable LocalDateTime start(byte[] head) {
    Matcher date = START.matcher(text(head, 168, 16));
    if (!date.matches() || date.group().matches("01.01.8500.00.00")) {
      return null;
    }
    int[] at = IntStream.rangeClosed(1, 6).map(i -> Integer.parseInt(date.group(i))).toArray();
    try {
      return LocalDateTime.of(
          at[2] + (at[2] < 85 ? 2000 : 1900), at[1], at[0], at[3], at[4], at[5]);
    } catch (DateTimeException impossible) {
      return null;
    }
  }

  static EdfHeader read(BinaryFile file, List<String> warnings) {
    byte[] head = headerBytes(file, 0, BLOCK);
    boolean bdf = isBdf(head) || (head[0] != '0' && text(head, 192, 5).matches("24BIT|BDF.*"));
    NumberFormat sampleFormat = bdf ? NumberFormat.INT_24 : NumberFormat.INT_16;
    int count = whole(head, 252, 4, "number of signals", 1);
    byte[] fields = headerBytes(file, BLOCK, BLOCK * count);
    List<Signal> signals = new ArrayList<>();
    long recordBytes = 0;
    for (int i = 0; i < count; i++) {
      Signal signal = signal(fields, count, i, recordBytes);
      signals.add(signal);
      recordBytes += (long) signal.samplesPerRecord() * sampleFormat.bytes;
    }
    if (recordBytes == 0 || recordBytes > MAX_RECORD_BYTES) {
      throw damaged("it claims data records of " + recordBytes + " bytes; the limit is 2 GiB");
    }
    long offset = dataOffset(head, BLOCK * (count + 1L), file.size(), recordBytes);
    long records = wholeRecords(head, file.size() - offset, recordBytes, warnings);
    String plus = text(head, 192, 5).matches("[EB]DF\\+[CD]") ? text(head, 195, 2) : "";
    String format = (bdf ? "BDF" : "EDF") + plus;
    return new EdfHeader(
        format,
        start(head),
        sampleFormat,
        offset,
        records,
        number(head, 244, 8),
        recordBytes,
        signals);
  }

  boolean discontinuous() {
    return format.endsWith("+D");
  }

  long position(long record, Signal signal) {
    return dataOffset + record * recordBytes + signal.byteInRecord();
  }

  private static byte[] headerBytes(BinaryFile file, int position, int length) {
    if (file.size() < (long) position + length) {
      throw damaged("the file ends inside it, after " + file.size() + " bytes");
    }
    return file.bytes(position, length);
  }

  private static Signal signal(byte[] fields, int count, int i, long byteInRecord) {
    double physicalMin = number(fields, 104 * count + 8 * i, 8);
    double physicalMax = number(fields, 112 * count + 8 * i, 8);
    double digitalMin = number(fields, 120 * count + 8 * i, 8);
    double digitalMax = number(fields, 128 * count + 8 * i, 8);
    double gain = (physicalMax - physicalMin) / (digitalMax - digitalMin);
    boolean usable = gain != 0 && Math.abs(gain) < 1e30 && Math.abs(gain * digitalMin) < 1e30;
    return new Signal(
        text(fields, 16 * i, 16),
        text(fields, 16 * count + 80 * i, 80),
        text(fields, 96 * count + 8 * i, 8),
        text(fields, 136 * count + 80 * i, 80),
        usable && Math.abs(physicalMin) < 1e30 ? gain : Double.NaN,
        physicalMin - gain * digitalMin,
        whole(fields, 216 * count + 8 * i, 8, "number of samples for signal " + (i + 1), 0),
        byteInRecord);
  }

  /** Where the declared header size is not the standard's, the file's size has to settle it. */
  private static long dataOffset(byte[] head, long standard, long size, long recordBytes) {
    double declared = number(head, 184, 8);
    if (declared == (double) standard || (size - standard) % recordBytes == 0) {
      return standard;
    }
    if (declared > standard && declared <= size && (size - (long) declared) % recordBytes == 0) {
      return (long) declared;
    }
    throw damaged(
        "it gives its size as "
            + TextFiles.quote(text(head, 184, 8))
            + " bytes, but its signals need "
            + standard);
  }

  private static long wholeRecords(byte[] head, long bytes, long recordBytes, List<String> said) {
    double declared = number(head, 236, 8);
    long records = bytes / recordBytes;
    long rest = bytes % recordBytes;
    if (records == 0) {
      throw new BadInputException(
          "it holds no whole data record: one needs "
              + recordBytes
              + " bytes, and it has "
              + bytes);
    }
    if (declared != (double) records || rest > 0) {
      String cause =
          declared > records
              ? "The file is cut short: its header announces " + (long) declared + " data records."
              : declared >= 1
                  ? "The file is longer than the " + (long) declared + " data records announced."
                  : "The header has no count of data records, as if recording never finished.";
      said.add(
          cause
              + " All "
              + records
              + " whole ones are read"
              + (rest > 0 ? ", and the last " + rest + " bytes are dropped." : "."));
    }
    return records;
  }

  private static int whole(byte[] bytes, int at, int length, String what, int least) {
    double value = number(bytes, at, length);
    if (value != Math.rint(value) || value < least || value > 1e8) {
      throw damaged("its " + what + " is " + TextFiles.quote(text(bytes, at, length)));
    }
    return (int) value;
  }

  private static double number(byte[] bytes, int at, int length) {
    String text = text(bytes, at, length);
    return text.indexOf(' ') >= 0 ? Double.NaN : Numbers.parse(text);
  }

  private static String text(byte[] bytes, int at, int length) {
    return TextFiles.decode(bytes, at, length).replace('\0', ' ').strip();
  }

  static BadInputException damaged(String how) {
    return new BadInputException("its EDF header is damaged: " + how);
  }
}
