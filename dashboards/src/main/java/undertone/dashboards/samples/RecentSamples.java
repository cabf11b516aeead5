package undertone.dashboards.samples;

import java.util.Arrays;

/**
 * The latest samples of every channel, in bounded memory. One thread writes and any may read. A
 * reader holds the lock for one chunk at a time, so the writer never waits for a whole page.
 */
final class RecentSamples {
  static final long USUAL_BYTES = 16L << 20;

  /** A large stream gets more, so that the longest live page of EEG still fits. */
  private static final long MOST_BYTES = 2 * USUAL_BYTES;

  private static final double PAGE_S = 40;
  private static final double LONGEST_S = 3600;
  private static final int CHUNK = 256;

  /** Sample numbers, from the first up to the second. */
  record Span(long from, long to) {}

  private final int channels;
  private final double rateHz;

  /** Chunk {@code n} of the stream is in slot {@code n % slots}, channel after channel. */
  private final float[][] slots;

  private final long[] chunkIn;
  private long begin;
  private long end;

  RecentSamples(int channels, double rateHz) {
    this.channels = channels;
    this.rateHz = rateHz;
    long pageBytes = (long) (PAGE_S * rateHz * Float.BYTES * channels);
    long fitting =
        Math.max(USUAL_BYTES, Math.min(MOST_BYTES, pageBytes))
            / ((long) Float.BYTES * CHUNK * Math.max(1, channels));
    slots = new float[(int) Math.max(2, Math.min(fitting, (long) (LONGEST_S * rateHz / CHUNK)))][];
    chunkIn = new long[slots.length];
    clear();
  }

  synchronized void add(double startS, double[][] uv, int count) {
    long first = SamplePiece.numberOf(startS, rateHz, end);
    begin = begin == end ? first : begin;
    for (int done = 0; done < count; ) {
      int at = (int) ((first + done) % CHUNK);
      int some = Math.min(count - done, CHUNK - at);
      float[] chunk = open((first + done) / CHUNK);
      for (int channel = 0; channel < channels; channel++) {
        for (int i = 0; i < some; i++) {
          chunk[channel * CHUNK + at + i] = (float) uv[channel][done + i];
        }
      }
      done += some;
    }
    end = first + count;
  }

  private float[] open(long chunk) {
    int slot = (int) (chunk % slots.length);
    if (chunkIn[slot] != chunk) {
      chunkIn[slot] = chunk;
      slots[slot] = slots[slot] == null ? new float[channels * CHUNK] : slots[slot];
      Arrays.fill(slots[slot], Float.NaN);
    }
    return slots[slot];
  }

  synchronized void clear() {
    Arrays.fill(chunkIn, -1);
    begin = end = 0;
  }

  /** All that was ever added since the last {@link #clear}. */
  synchronized Span seen() {
    return new Span(begin, end);
  }

  /** Copies what it holds of a piece. A sample that is absent within the span given never came. */
  Span copyTo(SamplePiece piece) {
    long to = seen().to();
    for (long at = piece.first;
        at < Math.min(to, piece.first + piece.count);
        at += CHUNK - at % CHUNK) {
      copyChunk(at, piece);
    }
    // The writer may have gone on meanwhile: only what is still held was surely copied.
    Span now = seen();
    long from = Math.max(now.from(), ((now.to() - 1) / CHUNK - slots.length + 1) * CHUNK);
    return new Span(Math.min(from, to), to);
  }

  private synchronized void copyChunk(long from, SamplePiece piece) {
    int slot = (int) (from / CHUNK % slots.length);
    int at = (int) (from % CHUNK);
    int place = (int) (from - piece.first);
    for (int channel = 0; chunkIn[slot] == from / CHUNK && channel < channels; channel++) {
      int some = Math.min(CHUNK - at, piece.uv[channel].length - place);
      if (some > 0) {
        System.arraycopy(slots[slot], channel * CHUNK + at, piece.uv[channel], place, some);
      }
    }
  }
}
