package undertone.streams.xdf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import undertone.spectra.BadInputException;
import undertone.spectra.results.Marker;
import undertone.streams.RecordingLimits;
import undertone.streams.SignalInfo;
import undertone.streams.description.SignalLayout;
import undertone.streams.storage.Runs;
import undertone.streams.storage.SampleReader;
import undertone.streams.storage.StoredSignal;
import undertone.streams.text.TextFiles;
import undertone.streams.time.Timeline;

/** One signal while it is put together: its samples in one or more files, its runs and markers. */
final class XdfSignal {
  private record Piece(XdfStream stream, long firstStored, long count, SignalLayout layout) {}

  final SignalLayout layout;
  final List<Marker> markers = new ArrayList<>();
  private final List<Timeline.Run> runs = new ArrayList<>();
  private final NavigableMap<Long, Piece> pieces = new TreeMap<>();
  private long samples;

  /** Whether it is from the recorder's own files, for which alone the next two are known. */
  boolean recorded;

  @Nullable Instant start;

  String sourceId = "";

  XdfSignal(SignalLayout layout) {
    this.layout = layout;
  }

  long samples() {
    return samples;
  }

  /** Appends some of a stream's samples. */
  void append(XdfStream stream, long firstStored, long count, SignalLayout reading) {
    var last = pieces.lastEntry();
    Piece before = last == null ? null : last.getValue();
    if (last != null
        && before != null
        && before.stream().equals(stream)
        && before.firstStored() + before.count() == firstStored) {
      pieces.put(
          last.getKey(), new Piece(stream, before.firstStored(), before.count() + count, reading));
    } else {
      pieces.put(samples, new Piece(stream, firstStored, count, reading));
    }
    samples += count;
  }

  void startRun(Timeline.Run run) {
    if (runs.size() == RecordingLimits.RUNS) {
      throw new BadInputException("it has over " + RecordingLimits.RUNS + " gaps, the limit");
    }
    runs.add(run);
  }

  StoredSignal stored(String name) {
    SignalInfo info = layout.info();
    Runs table = new Runs(info.rateHz(), samples);
    runs.forEach(run -> table.breakAt(run.firstSample(), run.timeS()));
    return new StoredSignal(
        new SignalInfo(
            name,
            info.rateHz(),
            info.channels(),
            info.highPassHz(),
            info.lowPassHz(),
            info.mainsHz(),
            info.gridColumns()),
        table,
        Reading::new,
        start);
  }

  /** Holds no file open between reads, so a folder of any size costs no handles. */
  private final class Reading implements SampleReader {
    private @Nullable XdfStream stream;
    private @Nullable SampleCursor cursor;
    private ByteBuffer raw = XdfChunks.buffer(0);

    @Override
    public void read(long firstSample, int count, double[][] uv) {
      for (int done = 0; done < count; ) {
        var entry = Objects.requireNonNull(pieces.floorEntry(firstSample + done));
        Piece piece = entry.getValue();
        long into = firstSample + done - entry.getKey();
        int some = (int) Math.min(count - done, piece.count() - into);
        fill(piece, into, some);
        piece.layout().decode(raw, some, uv, done);
        done += some;
      }
    }

    private void fill(Piece piece, long into, int count) {
      int bytes = piece.layout().sampleBytes();
      raw = raw.capacity() < count * bytes ? XdfChunks.buffer(count * bytes) : raw;
      if (cursor == null || !piece.stream().equals(stream)) {
        stream = piece.stream();
        cursor = new SampleCursor(stream);
      }
      try (SampleCursor open = cursor) {
        open.seek(piece.firstStored() + into);
        for (int i = 0; i < count; i++) {
          open.begin();
          open.numbers(raw, i * bytes);
        }
      } catch (IOException fault) {
        throw TextFiles.unreadable(piece.stream().path, fault);
      }
    }
  }
}
