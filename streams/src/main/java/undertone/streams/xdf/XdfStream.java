package undertone.streams.xdf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import undertone.streams.description.SampleFormat;
import undertone.streams.description.StreamHeader;

/** Where one stream's samples lie in a file. It takes a few bytes for each megabyte of the file. */
final class XdfStream {
  private static final long SPAN_BYTES = 1 << 20;

  /** A stretch of sound chunks, other streams' among them, that begins and ends with its own. */
  record Span(long from, long to, long firstSample, long endSample, double stampBeforeS) {}

  final Path path;
  final int id;
  final int channels;
  final double rateHz;
  final SampleFormat format;
  final List<Span> spans = new ArrayList<>();
  long samples;
  double lastStampS;

  XdfStream(Path path, int id, StreamHeader header) {
    this.path = path;
    this.id = id;
    channels = header.channelCount();
    rateHz = header.rateHz();
    format = header.format();
  }

  /** What an omitted stamp adds to the one before. */
  double periodS() {
    return rateHz > 0 ? 1 / rateHz : 0;
  }

  /** Notes a chunk, which lies in a part of the file that is sound from some place on. */
  void add(long from, long to, long count, double endStampS, long soundFrom) {
    Span last = spans.isEmpty() ? null : spans.get(spans.size() - 1);
    if (last != null && last.from() >= soundFrom && from - last.from() < SPAN_BYTES) {
      spans.set(
          spans.size() - 1,
          new Span(last.from(), to, last.firstSample(), samples + count, last.stampBeforeS()));
    } else {
      spans.add(new Span(from, to, samples, samples + count, lastStampS));
    }
    samples += count;
    lastStampS = endStampS;
  }

  /** About how many of its samples come before a place in the file. */
  long samplesBefore(long position) {
    Span span = spans.get(firstSpan(other -> other.to() > position));
    double share = (double) (position - span.from()) / (double) (span.to() - span.from());
    double count = (double) (span.endSample() - span.firstSample());
    return span.firstSample() + Math.round(Math.max(0, Math.min(1, share)) * count);
  }

  /** The first span that passes a test which all later ones pass too; or else the last. */
  int firstSpan(Predicate<Span> test) {
    int low = 0;
    int high = spans.size() - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (test.test(spans.get(middle))) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
