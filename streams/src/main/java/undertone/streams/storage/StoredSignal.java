package undertone.streams.storage;

import java.time.temporal.Temporal;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import undertone.streams.SampleSource;
import undertone.streams.SignalInfo;
import undertone.streams.SourceEvent;
import undertone.streams.channels.SampleEvidence;

/**
 * One signal of a file: what it is, where its runs lie, and how to get at its samples.
 *
 * @param start the date and time of its first sample; null where that is not known
 */
public record StoredSignal(
    SignalInfo info, Runs runs, Supplier<SampleReader> readers, @Nullable Temporal start) {
  private static final double BLOCK_S = 2;
  private static final int STRETCHES = 4;
  private static final int MAX_BLOCK_VALUES = 1 << 18;

  public StoredSignal(SignalInfo info, Runs runs, Supplier<SampleReader> readers) {
    this(info, runs, readers, null);
  }

  /** Its description, once a few stretches have been looked at for counters, clocks and flags. */
  public SignalInfo examined() {
    SampleEvidence evidence = new SampleEvidence(info);
    if (!evidence.wanted()) {
      return info;
    }
    int channels = info.channels().size();
    int count =
        (int)
            Math.min(
                runs.samples(), Math.min(SampleEvidence.MOST_SAMPLES, MAX_BLOCK_VALUES / channels));
    double[][] values = new double[channels][count];
    SampleReader reader = readers.get();
    for (int stretch = 0; stretch < STRETCHES; stretch++) {
      reader.read((runs.samples() - count) * stretch / (STRETCHES - 1), count, values);
      evidence.look(values, count);
    }
    return info.with(SampleEvidence.apply(evidence.findings(), info.channels()));
  }

  public SampleSource open(double fromS) {
    return new Source(this, runs.sampleAt(fromS));
  }

  private static final class Source implements SampleSource {
    private final StoredSignal signal;
    private final SampleReader reader;
    private final double[][] uv;
    private long next;
    private long runEnd;

    Source(StoredSignal signal, long firstSample) {
      this.signal = signal;
      reader = signal.readers().get();
      next = firstSample;
      runEnd = firstSample;
      int channels = signal.info().channels().size();
      double wanted = Math.max(64, Math.ceil(BLOCK_S * signal.info().rateHz()));
      long most = Math.min(MAX_BLOCK_VALUES / channels, signal.runs().samples());
      uv = new double[channels][(int) Math.min(wanted, (double) most)];
    }

    @Override
    public SignalInfo info() {
      return signal.info();
    }

    @Override
    public SourceEvent next() {
      Runs runs = signal.runs();
      if (next >= runs.samples()) {
        return SourceEvent.Pause.END;
      }
      if (next == runEnd) {
        runEnd = runs.firstSample(runs.runOf(next) + 1);
        return new SourceEvent.RunStart(runs.timeOf(next));
      }
      int count = (int) Math.min(uv[0].length, runEnd - next);
      reader.read(next, count, uv);
      next += count;
      return new SourceEvent.Samples(uv, count, Double.NaN, System.nanoTime());
    }

    @Override
    public void close() {
      // The file belongs to the recording.
    }
  }
}
