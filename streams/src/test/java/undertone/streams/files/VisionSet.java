package undertone.streams.files;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;

/** Writes BrainVision sets for tests: three channels at 250 Hz, stored in halves of a microvolt. */
final class VisionSet {
  static final int CHANNELS = 3;

  String format = "INT_16";
  boolean vectorized;
  boolean bigEndian;
  boolean decimalComma;
  int samples = 1200;
  String markers = "";

  static double uv(int channel, int sample) {
    return 0.5 * (1000 * channel + sample % 997);
  }

  String header() {
    return String.join(
        "\r\n",
        "Brain Vision Data Exchange Header File Version 1.0",
        "[Common Infos]",
        "DataFile=set.eeg",
        "MarkerFile=set.vmrk",
        "DataFormat=" + (format.equals("ASCII") ? "ASCII" : "BINARY"),
        "DataOrientation=" + (vectorized ? "VECTORIZED" : "MULTIPLEXED"),
        "NumberOfChannels=3",
        "DataPoints=" + samples,
        "SamplingInterval=4000",
        "[Binary Infos]",
        "BinaryFormat=" + format,
        "UseBigEndianOrder=" + (bigEndian ? "YES" : "NO"),
        "[ASCII Infos]",
        "DecimalSymbol=" + (decimalComma ? "," : "."),
        "SkipLines=" + (vectorized ? 0 : 1),
        "SkipColumns=" + (vectorized ? 1 : 0),
        "[Channel Infos]",
        "; Ch1=a comment",
        "Ch1=Fp1,,0.5,µV",
        "Ch2=C3\\1x,,500,nV",
        "Ch3=O1,,0.0000005,V",
        "");
  }

  String markerFile() {
    return "Brain Vision Data Exchange Marker File, Version 1.0\n[Marker Infos]\n" + markers;
  }

  byte[] data() {
    StringBuilder text = new StringBuilder(vectorized ? "" : "Fp1 C3 O1\r\n");
    ByteBuffer out = ByteBuffer.allocate(8 * CHANNELS * samples);
    out.order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    int rowLength = vectorized ? samples : CHANNELS;
    for (int i = 0; i < CHANNELS * samples; i++) {
      int row = i / rowLength;
      int column = i % rowLength;
      int stored = (int) (2 * (vectorized ? uv(row, column) : uv(column, row)));
      switch (format) {
        case "INT_16", "UINT_16" -> out.putShort((short) stored);
        case "INT_32" -> out.putInt(stored);
        case "IEEE_FLOAT_32" -> out.putFloat(stored);
        case "IEEE_FLOAT_64" -> out.putDouble(stored);
        default ->
            text.append(vectorized && column == 0 ? "label  " : "")
                .append(String.format(Locale.ROOT, "%d%s000", stored, decimalComma ? "," : "."))
                .append(column == rowLength - 1 ? "\r\n" : " ");
      }
    }
    return format.equals("ASCII")
        ? text.toString().getBytes(StandardCharsets.US_ASCII)
        : Arrays.copyOf(out.array(), out.position());
  }

  /** Returns the header's path. */
  Path write(Path folder) {
    EdfFile.write(folder.resolve("set.eeg"), data());
    EdfFile.write(folder.resolve("set.vmrk"), markerFile());
    return EdfFile.write(folder.resolve("set.vhdr"), header());
  }
}
