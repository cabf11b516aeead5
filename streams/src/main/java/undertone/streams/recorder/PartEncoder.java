package undertone.streams.recorder;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import undertone.spectra.results.Marker;
import undertone.streams.description.MarkerDecoder;
import undertone.streams.description.SampleFormat;
import undertone.streams.description.StreamHeader;
import undertone.streams.description.Xml;
import undertone.streams.xdf.PartHeader;
import undertone.streams.xdf.XdfChunks;

/**
 * Encodes one file of a recording. Beside the streams as they were sent, it holds the verdicts made
 * live, on where runs start and where markers fall, so that reading it back needs no new judgement.
 *
 * <p>Other readers take each text in a stream of texts for an event. So every marker's label stands
 * once, in a stream of one channel, and the verdicts are numbers.
 */
@SuppressWarnings("ByteBufferBackingArray") // Its buffers are all allocated on the heap, whole.
final class PartEncoder {
  private static final double BOUNDARY_EVERY_S = 10;

  /** What a stream's footer tells. */
  private static final class Tally {
    double firstS = Double.NaN;
    double lastS = Double.NaN;
    long count;
  }

  private final XdfChunks chunks = new XdfChunks();
  private final String name;
  private final double rateHz;
  private final int sampleBytes;
  private final List<Tally> tallies = new ArrayList<>();
  private final Map<String, Integer> markerStreams = new HashMap<>();
  private final Map<Marker.Kind, Integer> ownStreams = new TreeMap<>();
  private final List<byte[]> gathered = new ArrayList<>();
  private int gatheredCount;
  private double runS = Double.NaN;
  private long intoRun;
  private long sinceBoundary;
  private double offsetS;

  /** Sample time's zero on the recorder's clock, as the latest samples put it. */
  private double zeroS;

  PartEncoder(PartHeader part, StreamHeader signal, double zeroS) {
    this.zeroS = zeroS;
    name = part.signal();
    rateHz = part.rateHz();
    sampleBytes = XdfChunks.STAMP_BYTES + signal.sampleBytes();
    chunks.fileHeader(part.toXml(Instant.now()));
    declare(signal);
    declare(
        StreamHeader.ofEvents(
            part.signal() + "-runs",
            "Runs",
            SampleFormat.DOUBLE64,
            "run_start_s",
            "samples_before"));
    declare(
        StreamHeader.ofEvents(
            part.signal() + "-placings",
            "Placings",
            SampleFormat.DOUBLE64,
            "label_stamp_s",
            "kind",
            "time_s",
            MarkerDecoder.DURATION));
  }

  long samples() {
    return tallies.get(0).count;
  }

  double zeroS() {
    return zeroS;
  }

  void add(RecorderEntry entry) {
    if (entry instanceof RecorderEntry.Samples samples) {
      addSamples(samples);
    } else if (entry instanceof RecorderEntry.Placed placed) {
      addPlaced(placed.marker(), placed.sentS());
    } else if (entry instanceof RecorderEntry.Sent sent) {
      addOne(idOf(sent.stream()), sent.encoded());
    } else if (entry instanceof RecorderEntry.MarkerOffset offset) {
      chunks.clockOffset(idOf(offset.stream()), offset.atS(), offset.offsetS());
    } else if (entry instanceof RecorderEntry.SignalOffset offset) {
      offsetS = offset.offsetS();
      chunks.clockOffset(PartHeader.SIGNAL, offset.atS(), offsetS);
      chunks.clockOffset(PartHeader.RUNS, offset.atS() + offsetS, 0);
      chunks.clockOffset(PartHeader.MARKERS, offset.atS() + offsetS, 0);
      ownStreams.values().forEach(id -> chunks.clockOffset(id, offset.atS() + offsetS, 0));
    }
  }

  private void addPlaced(Marker marker, double sentS) {
    double stampS = zeroS + marker.timeS();
    if (Double.isNaN(sentS)) {
      addOne(
          ownStreams.computeIfAbsent(marker.kind(), kind -> declareOwn(kind, stampS)),
          XdfChunks.texts(stampS, marker.label()));
    }
    ByteBuffer placing = XdfChunks.stamped(stampS, 4 * Double.BYTES);
    placing.putDouble(Double.isNaN(sentS) ? stampS : sentS);
    placing.putDouble(PartHeader.KINDS.indexOf(marker.kind()));
    addOne(
        PartHeader.MARKERS,
        placing.putDouble(marker.timeS()).putDouble(marker.durationS()).array());
  }

  private int declareOwn(Marker.Kind kind, double atS) {
    StreamHeader header =
        StreamHeader.ofEvents(
            name + "-" + kind.name().toLowerCase(Locale.ROOT) + "s",
            kind == Marker.Kind.ACTION ? "Actions" : "Markers",
            SampleFormat.STRING,
            "label");
    header.desc().with(PartHeader.OWN_MARKERS, 1);
    int id = declare(header);
    chunks.clockOffset(id, atS, 0);
    return id;
  }

  /** The bytes of all that was added since the last call. */
  byte[] take() {
    closeChunk();
    return chunks.take();
  }

  byte[] footers() {
    for (int i = 0; i < tallies.size(); i++) {
      Tally tally = tallies.get(i);
      Xml info = new Xml("info").with("first_timestamp", tally.firstS);
      info.with("last_timestamp", tally.lastS).with("sample_count", Long.toString(tally.count));
      chunks.streamFooter(i + 1, info);
    }
    return chunks.take();
  }

  private void addSamples(RecorderEntry.Samples samples) {
    double firstS = stampS(samples.encoded(), 0);
    zeroS = firstS + offsetS - samples.runS() - samples.intoRun() / rateHz;
    boolean boundary = sinceBoundary >= BOUNDARY_EVERY_S * rateHz;
    // The run is stated again after each boundary, where a reader resumes after damage.
    if (boundary || samples.runS() != runS || samples.intoRun() != intoRun) {
      closeChunk();
      if (boundary) {
        chunks.boundary();
        sinceBoundary = 0;
      }
      ByteBuffer run = XdfChunks.stamped(firstS + offsetS, 2 * Double.BYTES);
      addOne(
          PartHeader.RUNS,
          run.putDouble(samples.runS()).putDouble((double) samples.intoRun()).array());
    }
    gathered.add(samples.encoded());
    gatheredCount += samples.count();
    runS = samples.runS();
    intoRun = samples.intoRun() + samples.count();
    sinceBoundary += samples.count();
    double lastS = stampS(samples.encoded(), (samples.count() - 1) * sampleBytes);
    count(PartHeader.SIGNAL, firstS, lastS, samples.count());
  }

  private void closeChunk() {
    if (gatheredCount > 0) {
      chunks.samples(PartHeader.SIGNAL, gatheredCount, gathered);
      gathered.clear();
      gatheredCount = 0;
    }
  }

  private void addOne(int stream, byte[] encoded) {
    chunks.samples(stream, 1, List.of(encoded));
    count(stream, stampS(encoded, 0), stampS(encoded, 0), 1);
  }

  private void count(int stream, double firstS, double lastS, int samples) {
    Tally tally = tallies.get(stream - 1);
    tally.firstS = tally.count == 0 ? firstS : tally.firstS;
    tally.lastS = lastS;
    tally.count += samples;
  }

  /** A marker stream that restarts goes on as the same stream. */
  private int idOf(StreamHeader stream) {
    String key =
        List.of(stream.name(), stream.host(), stream.format(), stream.channelCount()).toString();
    return markerStreams.computeIfAbsent(
        key,
        absent ->
            declare(
                stream.holdsPlainTexts()
                    ? stream
                    : StreamHeader.ofEvents(
                        stream.name(), "Markers", SampleFormat.STRING, "label")));
  }

  private int declare(StreamHeader header) {
    tallies.add(new Tally());
    chunks.streamHeader(tallies.size(), header.xml());
    return tallies.size();
  }

  private static double stampS(byte[] encoded, int sampleAt) {
    return ByteBuffer.wrap(encoded).order(ByteOrder.LITTLE_ENDIAN).getDouble(sampleAt + 1);
  }
}
