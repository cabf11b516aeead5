package undertone.streams.edf;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import undertone.streams.storage.BinaryFile;
import undertone.streams.storage.NumberFormat;
import undertone.streams.storage.SampleReader;

/** Reads some signals of one rate out of EDF's data records. */
final class EdfSamples implements SampleReader {
  /** A channel's values are {@code gain * stored + offset}. */
  record Channel(EdfHeader.Signal signal, double gain, double offset) {}

  /** Records up to this size are read whole; larger ones a channel at a time. */
  private static final int BUFFER_BYTES = 1 << 20;

  private final BinaryFile file;
  private final EdfHeader header;
  private final List<Channel> channels;
  private final int perRecord;
  private ByteBuffer buffer = ByteBuffer.allocate(0);
  private long bufferStart;

  EdfSamples(BinaryFile file, EdfHeader header, List<Channel> channels) {
    this.file = file;
    this.header = header;
    this.channels = channels;
    perRecord = channels.get(0).signal().samplesPerRecord();
  }

  @Override
  public void read(long firstSample, int count, double[][] uv) {
    NumberFormat format = header.sampleFormat();
    for (int done = 0; done < count; ) {
      long record = (firstSample + done) / perRecord;
      long into = (firstSample + done) % perRecord;
      int end = (int) Math.min(count, done + perRecord - into);
      for (int c = 0; c < channels.size(); c++) {
        Channel channel = channels.get(c);
        long position = header.position(record, channel.signal()) + into * format.bytes;
        int at = load(record, position, (end - done) * format.bytes);
        format.decode(buffer, at, format.bytes, channel.gain(), uv[c], done, end);
        for (int i = done; i < end; i++) {
          uv[c][i] += channel.offset();
        }
      }
      done = end;
    }
  }

  /** Brings these bytes into the buffer, and returns where they start in it. */
  private int load(long record, long position, int length) {
    if (position < bufferStart || position + length > bufferStart + buffer.limit()) {
      long records = Math.min(BUFFER_BYTES / header.recordBytes(), header.records() - record);
      boolean whole = records > 0 && (channels.size() > 1 || header.recordBytes() < 4096);
      int wanted = whole ? (int) (records * header.recordBytes()) : length;
      if (buffer.capacity() < wanted) {
        buffer = ByteBuffer.allocate(wanted).order(ByteOrder.LITTLE_ENDIAN);
      }
      bufferStart = whole ? header.dataOffset() + record * header.recordBytes() : position;
      file.read(bufferStart, buffer, wanted);
    }
    return (int) (position - bufferStart);
  }
}
