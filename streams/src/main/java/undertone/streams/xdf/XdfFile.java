package undertone.streams.xdf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import undertone.spectra.BadInputException;
import undertone.streams.RecordingLimits;
import undertone.streams.description.SampleFormat;
import undertone.streams.description.StreamHeader;
import undertone.streams.description.Xml;

/** What one pass through a file finds: its streams, and which of its chunks are sound. */
final class XdfFile {
  private static final int MAX_STREAMS = 1024;
  private static final int MAX_HEADER_BYTES = 2 * Xml.MAX_BYTES;
  private static final int MAX_DAMAGES = 10_000;

  record Stream(StreamHeader header, XdfStream stored, ClockOffsets offsets) {}

  /** The recorder's word that a sample of its signal lies so far into a run. */
  record RunNote(long sample, double runS, long intoRun) {}

  final Path path;
  final Map<Integer, Stream> streams = new LinkedHashMap<>();
  final List<RunNote> runNotes = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  @Nullable PartHeader part;

  private int headerBytes;
  private long soundFrom;
  private int damages;
  private String firstDamage = "";
  private boolean strays;

  private XdfFile(Path path) {
    this.path = path;
  }

  static XdfFile scan(Path path) throws IOException {
    XdfFile file = new XdfFile(path);
    long size = Files.size(path);
    try (XdfInput in = new XdfInput(path)) {
      if (size < XdfChunks.MAGIC.length
          || !Arrays.equals(in.bytes(XdfChunks.MAGIC.length), XdfChunks.MAGIC)) {
        file.warnings.add("It does not begin as XDF does, and is left out.");
        return file;
      }
      for (long at = XdfChunks.MAGIC.length; at < size; ) {
        try {
          file.read(in, at, size);
          at = in.chunkEnd();
        } catch (XdfInput.Damage damage) {
          at = file.recover(in, at, size);
        }
      }
    }
    if (file.damages > 0) {
      String more = file.damages == 1 ? "" : " So it is in " + (file.damages - 1) + " more places.";
      file.warnings.add(file.firstDamage + more);
    }
    if (file.strays) {
      file.warnings.add("Some samples belong to no stream with a header, and are left out.");
    }
    return file;
  }

  private long recover(XdfInput in, long at, long size) throws IOException {
    soundFrom = ++damages > MAX_DAMAGES ? size : in.afterBoundary(at + 1, size);
    if (damages == 1) {
      firstDamage =
          soundFrom == size
              ? "The file is cut short or damaged at byte " + at + ": all before that is read."
              : "The file is damaged from byte " + at + " to " + soundFrom + ", which is left out.";
    }
    return soundFrom;
  }

  private void read(XdfInput in, long at, long size) throws IOException {
    int tag = in.enterChunk(at, size);
    if (tag == XdfChunks.FILE_HEADER) {
      part = PartHeader.read(xml(in));
    } else if (tag == XdfChunks.STREAM_HEADER) {
      declare(in.next(Integer.BYTES).getInt(), xml(in));
    } else if (tag == XdfChunks.SAMPLES || tag == XdfChunks.CLOCK_OFFSET) {
      Stream stream = streams.get(in.next(Integer.BYTES).getInt());
      if (stream == null) {
        strays |= tag == XdfChunks.SAMPLES;
      } else if (tag == XdfChunks.SAMPLES) {
        check(in, at, stream.stored(), stream.offsets());
      } else {
        stream.offsets().add(at, in.next(8).getDouble(), in.next(8).getDouble());
      }
    }
  }

  private Xml xml(XdfInput in) throws IOException {
    if (in.left() > Xml.MAX_BYTES) {
      throw Xml.tooLarge();
    }
    headerBytes += (int) in.left();
    if (headerBytes > MAX_HEADER_BYTES || streams.size() == MAX_STREAMS) {
      throw new BadInputException("it is over the limit of 1024 streams, or 8 MiB of headers");
    }
    return Xml.parse(in.bytes((int) in.left()));
  }

  private void declare(int id, Xml xml) {
    StreamHeader header = StreamHeader.of(xml);
    if (streams.containsKey(id)) {
      throw new BadInputException(
          "two of its streams have one id, as when files are joined: put them in a folder instead");
    }
    streams.put(id, new Stream(header, new XdfStream(path, id, header), new ClockOffsets()));
  }

  /** Takes a chunk of samples only if they fill it exactly. */
  private void check(XdfInput in, long at, XdfStream stream, ClockOffsets offsets)
      throws IOException {
    long count = in.length();
    double stampS = stream.lastStampS;
    for (long i = 0; i < count; i++) {
      double dueS = stampS + stream.periodS();
      stampS = in.stampS(dueS);
      if (stream.rateHz > 0) {
        offsets.stampStrays(in.position(), stampS - dueS);
      }
      for (int c = 0; stream.format == SampleFormat.STRING && c < stream.channels; c++) {
        in.skip(in.length());
      }
      in.skip((long) stream.channels * stream.format.bytes());
    }
    if (in.left() != 0) {
      throw new XdfInput.Damage();
    } else if (count > 0) {
      stream.add(at, in.chunkEnd(), count, stampS, soundFrom);
      if (part != null && stream.id == PartHeader.RUNS) {
        noteRun(in);
      }
    }
  }

  private void noteRun(XdfInput in) throws IOException {
    Stream signal = streams.get(PartHeader.SIGNAL);
    in.seek(Math.max(0, in.chunkEnd() - 2 * Double.BYTES));
    double runS = in.next(Double.BYTES).getDouble();
    double intoRun = in.next(Double.BYTES).getDouble();
    if (signal == null || !(runS >= 0 && intoRun >= 0 && intoRun < 1e15)) {
      throw new XdfInput.Damage();
    } else if (runNotes.size() == RecordingLimits.RUNS) {
      throw new BadInputException("it has over " + RecordingLimits.RUNS + " gaps, the limit");
    }
    runNotes.add(new RunNote(signal.stored().samples, runS, (long) intoRun));
  }
}
