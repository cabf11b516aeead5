package undertone.streams.xdf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import undertone.streams.description.SampleFormat;
import undertone.streams.description.StreamHeader;
import undertone.streams.description.Xml;

/** Builds XDF files as other programs write them. */
public final class XdfBuilder {
  public final XdfChunks chunks;

  public XdfBuilder() {
    this(new Xml("info").with("version", "1.0"));
  }

  public XdfBuilder(Xml fileHeader) {
    chunks = new XdfChunks().fileHeader(fileHeader);
  }

  /** One channel of floats in microvolts. */
  public static StreamHeader header(String name, String type, double rateHz) {
    StreamHeader header = StreamHeader.of(name, type, 1, rateHz, SampleFormat.FLOAT32);
    header.desc().add("channels").add("channel").with("unit", "microvolts");
    return header;
  }

  public XdfBuilder signal(int id, String name, String type, double rateHz) {
    chunks.streamHeader(id, header(name, type, rateHz).xml());
    return this;
  }

  XdfBuilder markerStream(int id, int channels, double rateHz) {
    chunks.streamHeader(
        id, StreamHeader.of("m" + id, "x", channels, rateHz, SampleFormat.STRING).xml());
    return this;
  }

  /** A chunk of samples that hold their own numbers. A stamp of NaN is left out. */
  public XdfBuilder samples(int id, int from, int to, IntToDoubleFunction stampS) {
    List<byte[]> samples = new ArrayList<>();
    for (int i = from; i < to; i++) {
      double atS = stampS.applyAsDouble(i);
      var sample =
          Double.isNaN(atS) ? XdfChunks.buffer(5).put((byte) 0) : XdfChunks.stamped(atS, 4);
      byte[] bytes = new byte[sample.capacity()];
      sample.putFloat((float) i).get(0, bytes);
      samples.add(bytes);
    }
    chunks.samples(id, to - from, samples);
    return this;
  }

  public XdfBuilder marker(int id, double stampS, String... texts) {
    chunks.samples(id, 1, List.of(XdfChunks.texts(stampS, texts)));
    return this;
  }

  XdfBuilder offset(int id, double atS, double offsetS) {
    chunks.clockOffset(id, atS, offsetS);
    return this;
  }

  public Path write(Path file) throws IOException {
    return Files.write(file, chunks.take());
  }
}
