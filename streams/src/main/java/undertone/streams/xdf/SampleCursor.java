package undertone.streams.xdf;

import java.io.IOException;
import java.nio.ByteBuffer;
import undertone.streams.description.MarkerDecoder;
import undertone.streams.description.SampleFormat;
import undertone.streams.description.Xml;

/** Reads one stream's samples in order, from any of them on. After a close it can go on reading. */
final class SampleCursor implements AutoCloseable {
  /** Enough for the longest label that is kept, in any script. */
  private static final int MAX_TEXT_BYTES = 4 * MarkerDecoder.MAX_LABEL_CHARS;

  private final XdfStream stream;
  private final XdfInput in;
  private int span = -1;
  private long sample = -1;
  private long nextChunk;
  private long leftInChunk;
  private double stampS;

  SampleCursor(XdfStream stream) {
    this.stream = stream;
    in = new XdfInput(stream.path);
  }

  /** Makes this the next sample, in a stream of numbers; or the first, in any stream. */
  void seek(long target) throws IOException {
    int wanted = stream.firstSpan(each -> each.endSample() > target);
    if (wanted != span || target < sample) {
      enter(wanted);
    }
    while (sample < target) {
      begin();
      in.skip((long) stream.channels * stream.format.bytes());
    }
  }

  private void enter(int index) {
    XdfStream.Span entered = stream.spans.get(index);
    span = index;
    sample = entered.firstSample();
    nextChunk = entered.from();
    stampS = entered.stampBeforeS();
    leftInChunk = 0;
  }

  /** Goes to the next sample, and gives its stamp. Its values must be read next. */
  double begin() throws IOException {
    if (span < 0 || sample == stream.spans.get(span).endSample()) {
      enter(span + 1);
    }
    while (leftInChunk == 0) {
      int tag = in.enterChunk(nextChunk, stream.spans.get(span).to());
      nextChunk = in.chunkEnd();
      if (tag == XdfChunks.SAMPLES && in.next(Integer.BYTES).getInt() == stream.id) {
        leftInChunk = in.length();
      }
    }
    leftInChunk--;
    sample++;
    stampS = in.stampS(stampS + stream.periodS());
    return stampS;
  }

  long position() {
    return in.position();
  }

  /** Copies the sample's numbers to a place in a buffer. */
  void numbers(ByteBuffer raw, int at) throws IOException {
    int bytes = stream.channels * stream.format.bytes();
    ByteBuffer window = in.next(bytes);
    raw.put(at, window, window.position(), bytes);
    in.skip(bytes);
  }

  /** The sample's values as texts, whatever their format. */
  String[] texts() throws IOException {
    if (stream.format != SampleFormat.STRING) {
      int bytes = stream.channels * stream.format.bytes();
      ByteBuffer window = in.next(bytes);
      String[] texts = stream.format.texts(window, window.position(), stream.channels);
      in.skip(bytes);
      return texts;
    }
    String[] texts = new String[stream.channels];
    long room = 4L * MAX_TEXT_BYTES;
    for (int c = 0; c < texts.length; c++) {
      long length = in.length();
      int kept = (int) Math.min(length, c < 4 ? MAX_TEXT_BYTES : Math.max(0, room));
      texts[c] = Xml.decode(in.bytes(kept));
      in.skip(length - kept);
      room -= kept;
    }
    return texts;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
