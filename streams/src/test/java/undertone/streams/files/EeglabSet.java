package undertone.streams.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import us.hebi.matlab.mat.format.CharEncoding;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Struct;

/** An EEGLAB dataset in MATLAB 5's format. Sample i of channel c is 1000 c + i. */
final class EeglabSet {
  final Map<String, Object> fields = new LinkedHashMap<>();
  boolean loose;
  int deflateLevel;
  ByteOrder order = ByteOrder.LITTLE_ENDIAN;

  EeglabSet() {
    with("setname", "test").with("nbchan", 3).with("pnts", 200).with("trials", 1);
    with("srate", 100).with("xmin", 0).with("data", samples(MatlabType.Single, 3, 200));
    with("icaact", samples(MatlabType.Double, 2, 200));
    with("chanlocs", structs("labels type", "Fp1", null, "Öz", "EEG", "X1", "EOG"));
    Array cell = Mat5.newCell(1, 1).set(0, array("gö"));
    with(
        "event",
        structs("type latency duration", cell, 11, 50, "boundary", 100.5, 999, 7, 151, null));
  }

  EeglabSet with(String name, Object value) {
    fields.put(name, value);
    return this;
  }

  static Matrix samples(MatlabType type, int... size) {
    Matrix matrix = Mat5.newMatrix(size, type);
    for (int i = 0; i < matrix.getNumElements(); i++) {
      int value = 1000 * (i % size[0]) + i / size[0];
      matrix.setDouble(i, value);
    }
    return matrix;
  }

  /** An array of structs, from the fields' names and then each element's values. */
  static Struct structs(String names, Object... values) {
    String[] fields = names.split(" ", -1);
    Struct struct = Mat5.newStruct(1, values.length / fields.length);
    for (int i = 0; i < values.length; i++) {
      struct.set(fields[i % fields.length], i / fields.length, array(values[i]));
    }
    return struct;
  }

  private static Array array(Object value) {
    if (value instanceof String text) {
      return Mat5.newString(text, text.length() > 2 ? CharEncoding.UInt16 : CharEncoding.Utf8);
    }
    if (value instanceof Number number) {
      return Mat5.newScalar(number.doubleValue());
    }
    return value == null ? Mat5.EMPTY_MATRIX : (Array) value;
  }

  byte[] bytes() {
    MatFile file = Mat5.newMatFile();
    Struct struct = Mat5.newStruct();
    fields.forEach((name, value) -> struct.set(name, array(value)));
    if (loose) {
      fields.keySet().forEach(name -> file.addArray(name, struct.get(name)));
    } else {
      file.addArray("EEG", struct);
    }
    ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(order);
    try (Sink sink = Sinks.wrap(buffer).order(order)) {
      Mat5.newWriter(sink).setDeflateLevel(deflateLevel).writeMat(file);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
    return Arrays.copyOf(buffer.array(), buffer.position());
  }

  Path write(Path file) throws IOException {
    return Files.write(file, bytes());
  }

  static byte[] dataFile(int channels, int samples, boolean byChannel) {
    ByteBuffer buffer = ByteBuffer.allocate(4 * channels * samples).order(ByteOrder.LITTLE_ENDIAN);
    for (int c = 0; c < channels; c++) {
      for (int i = 0; i < samples; i++) {
        buffer.putFloat(4 * (byChannel ? c * samples + i : i * channels + c), 1000f * c + i);
      }
    }
    return buffer.array();
  }
}
