package undertone.streams.files;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/** Writes EDF and BDF files for tests. By default a stored step is a tenth of the unit. */
public final class EdfFile {
  private static final int ANNOTATION_SAMPLES = 60;

  private record Signal(
      String label, String unit, int perRecord, IntUnaryOperator stored, List<String> ranges) {}

  private final List<Signal> signals = new ArrayList<>();
  private final int records;
  private boolean bdf;
  private String reserved = "";
  private String recordS = "1";
  private String prefiltering = "";
  private IntFunction<String> annotations;

  public EdfFile(int records) {
    this.records = records;
  }

  public EdfFile bdf() {
    bdf = true;
    return this;
  }

  public EdfFile recordS(String seconds) {
    recordS = seconds;
    return this;
  }

  public EdfFile prefiltering(String text) {
    prefiltering = text;
    return this;
  }

  /** {@code ranges} are the physical least and most, then the digital. */
  public EdfFile signal(
      String label, String unit, int perRecord, IntUnaryOperator stored, String... ranges) {
    String[] usual = {"-3276.8", "3276.7", "-32768", "32767"};
    signals.add(
        new Signal(label, unit, perRecord, stored, List.of(ranges.length == 0 ? usual : ranges)));
    return this;
  }

  /** Each record's lists, with | for byte 20, ~ for byte 21 and # for the zero between lists. */
  public EdfFile annotations(String kind, IntFunction<String> lists) {
    reserved = kind;
    annotations = lists;
    return signal("EDF Annotations", "", ANNOTATION_SAMPLES, null);
  }

  public byte[] bytes() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    put(out, bdf ? (char) 0xFF + "BIOSEMI" : "0", 8);
    put(out, "X X X X", 160);
    put(out, "01.02.2610.20.30", 16);
    put(out, "" + 256 * (signals.size() + 1), 8);
    put(out, reserved, 44);
    put(out, "" + records, 8);
    put(out, recordS, 8);
    put(out, "" + signals.size(), 4);
    field(out, Signal::label, 16);
    field(out, signal -> "", 80);
    field(out, Signal::unit, 8);
    for (int i = 0; i < 4; i++) {
      int range = i;
      field(out, signal -> signal.ranges().get(range), 8);
    }
    field(out, signal -> prefiltering, 80);
    field(out, signal -> "" + signal.perRecord(), 8);
    field(out, signal -> "", 32);
    for (int record = 0; record < records; record++) {
      for (Signal signal : signals) {
        samples(out, signal, record);
      }
    }
    return out.toByteArray();
  }

  private void samples(ByteArrayOutputStream out, Signal signal, int record) {
    int width = bdf ? 3 : 2;
    if (signal.stored() == null) {
      String lists = annotations.apply(record).replace('|', (char) 20).replace('~', (char) 21);
      byte[] bytes = lists.replace('#', '\0').getBytes(StandardCharsets.UTF_8);
      out.writeBytes(Arrays.copyOf(bytes, width * ANNOTATION_SAMPLES));
      return;
    }
    for (int i = 0; i < signal.perRecord(); i++) {
      int value = signal.stored().applyAsInt(record * signal.perRecord() + i);
      for (int b = 0; b < width; b++) {
        out.write(value >> (8 * b));
      }
    }
  }

  private void field(ByteArrayOutputStream out, Function<Signal, String> text, int width) {
    signals.forEach(signal -> put(out, text.apply(signal), width));
  }

  private static void put(ByteArrayOutputStream out, String text, int width) {
    out.writeBytes(
        (text + " ".repeat(width - text.length())).getBytes(StandardCharsets.ISO_8859_1));
  }

  public Path write(Path file) {
    return write(file, bytes());
  }

  public static Path write(Path file, byte[] bytes) {
    try {
      Files.createDirectories(file.getParent());
      return Files.write(file, bytes);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  public static Path write(Path file, String text) {
    return write(file, text.getBytes(StandardCharsets.UTF_8));
  }
}
