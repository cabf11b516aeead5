package undertone.streams.recorder;

import java.nio.ByteBuffer;
import java.time.Instant;
import undertone.spectra.results.Marker;
import undertone.streams.SampleSource;
import undertone.streams.SignalInfo;
import undertone.streams.SourceEvent;
import undertone.streams.description.SignalLayout;
import undertone.streams.description.StreamHeader;
import undertone.streams.xdf.XdfChunks;

/** Passes a source's events on, and records them. Its stamps are its sample times. */
final class RecordedSource implements SampleSource {
  private final SampleSource source;
  private final Recorder recorder;
  private ByteBuffer raw = XdfChunks.buffer(0);
  private double[] stampsS = {};
  private double runS;
  private long intoRun;

  RecordedSource(SampleSource source, Recorder recorder) {
    this.source = source;
    this.recorder = recorder;
    begin(source.info());
  }

  @Override
  public SignalInfo info() {
    return source.info();
  }

  @Override
  public SourceEvent next() {
    SourceEvent fault = recorder.pollFault();
    SourceEvent event = fault == null ? source.next() : fault;
    if (event instanceof SourceEvent.RunStart run) {
      runS = run.timeS();
      intoRun = 0;
    } else if (event instanceof SourceEvent.Samples samples) {
      keepSamples(samples.uv(), samples.count());
    } else if (event instanceof SourceEvent.Marked marked) {
      recorder.keep(marked.marker());
    } else if (event instanceof SourceEvent.Changed || event instanceof SourceEvent.Jumped) {
      begin(source.info());
    }
    return event;
  }

  private void begin(SignalInfo info) {
    StreamHeader header = SignalLayout.describe(info, info.name());
    recorder.signal(header, SignalLayout.of(header, info.name(), null, Double.NaN), true);
    recorder.signalOffset(0, 0);
  }

  private void keepSamples(double[][] uv, int count) {
    int channels = info().channels().size();
    if (stampsS.length < count || raw.capacity() < count * channels * Double.BYTES) {
      stampsS = new double[count];
      raw = XdfChunks.buffer(count * channels * Double.BYTES);
    }
    raw.clear();
    for (int i = 0; i < count; i++) {
      stampsS[i] = runS + (intoRun + i) / info().rateHz();
      for (int c = 0; c < channels; c++) {
        raw.putDouble(uv[c][i]);
      }
    }
    if (count > 0) {
      recorder.samples(raw, stampsS, count, runS, intoRun);
    }
    intoRun += count;
  }

  @Override
  public void keep(Marker marker) {
    recorder.keep(marker);
  }

  @Override
  public void startsAt(Instant date) {
    recorder.startsAt(date);
  }

  @Override
  public void close() {
    source.close();
    recorder.close();
  }
}
