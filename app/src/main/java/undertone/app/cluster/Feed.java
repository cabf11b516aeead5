package undertone.app.cluster;

import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import undertone.dashboards.StreamControls;
import undertone.dashboards.alarms.Alarm;
import undertone.dashboards.alarms.Alarms;
import undertone.spectra.BadInputException;
import undertone.spectra.results.BedsideEstimate;
import undertone.spectra.results.Frame;
import undertone.spectra.results.LongRangeMeasure;
import undertone.spectra.results.Marker;
import undertone.spectra.results.Motif;
import undertone.spectra.results.Packed;
import undertone.spectra.results.Quality;
import undertone.spectra.results.ReadoutEstimate;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.StreamStatus;
import undertone.spectra.results.TaskMap;
import undertone.spectra.results.WindowEstimate;

/**
 * One of this node's streams, for the other nodes' pages. They pull, so a slow one costs nothing.
 * Traces and most spectra go only while someone looks at a channel.
 */
final class Feed implements ResultListener {
  private static final long READER_LINGERS_NANOS = 5_000_000_000L;
  private static final int WARNINGS_KEPT = 16;

  private final StreamDescription stream;
  private final StreamControls controls;
  private final Alarms alarms;
  private final Consumer<Feed> onClose;
  private final FeedLog log = new FeedLog();

  /** What a new reader must be told first, by topic. */
  private final Map<String, FeedEntry> standing = new LinkedHashMap<>();

  private final Packed packed = new Packed();
  private List<Alarm> toldAlarms = List.of();
  private long pulledNanos = System.nanoTime() - READER_LINGERS_NANOS;
  private long detailNanos = pulledNanos;
  private double spectrumS = Double.NEGATIVE_INFINITY;
  private int warnings;

  Feed(
      StreamDescription stream,
      StreamControls controls,
      Alarms alarms,
      String node,
      Consumer<Feed> onClose) {
    this.stream = stream;
    this.controls = controls;
    this.alarms = alarms;
    this.onClose = onClose;
    standing.put("description", new FeedEntry.Described(stream, node));
    standing.put("alarms", new FeedEntry.Alarmed(toldAlarms));
  }

  void answer(Wire.ToFeed message) {
    if (message instanceof Wire.Pull pull) {
      pull.replyTo()
          .tell(
              chunk(
                  pull,
                  alarms.listed().stream()
                      .filter(alarm -> alarm.stream().equals(stream.name()))
                      .toList()));
    } else if (message instanceof Wire.Control control) {
      try {
        obey(control);
      } catch (BadInputException tooMany) {
        // The page shows what was done, so its user sees that this was not.
      }
    }
  }

  private synchronized Wire.Chunk chunk(Wire.Pull pull, List<Alarm> active) {
    boolean unbroken = isRead() && log.holds(pull.offset(), System.nanoTime());
    long offset = unbroken ? pull.offset() : log.end();
    pulledNanos = System.nanoTime();
    detailNanos = pull.detail() ? pulledNanos : detailNanos;
    if (!unbroken) {
      standing.values().forEach(this::add);
    }
    if (!active.equals(toldAlarms)) {
      toldAlarms = active;
      stand("alarms", new FeedEntry.Alarmed(active));
    }
    byte[] bytes = log.from(offset);
    return new Wire.Chunk(pull.number(), offset, bytes, offset + bytes.length < log.end());
  }

  private void obey(Wire.Control control) {
    switch (control.verb()) {
      case CALIBRATE -> controls.calibrate();
      case MARK -> controls.mark(control.text());
      case NOTE -> controls.note(control.text());
      case EXCLUDE -> controls.exclude((int) control.number(), true);
      case INCLUDE -> controls.exclude((int) control.number(), false);
      case ACKNOWLEDGE -> alarms.acknowledge(control.number());
    }
  }

  @Override
  public synchronized void samples(double startS, double[][] uv, int count) {
    if (inDetail()) {
      ByteBuffer out = ByteBuffer.allocate(uv.length * count * Float.BYTES);
      for (double[] channel : uv) {
        for (int i = 0; i < count; i++) {
          out.putFloat((float) channel[i]);
        }
      }
      add(new FeedEntry.Samples(startS, count, out.array()));
    }
  }

  @Override
  public synchronized void leftOut(int channel, double fromS, double toS, Quality reason) {
    if (inDetail()) {
      add(new FeedEntry.Screened(channel, fromS, toS, reason));
    }
  }

  @Override
  public synchronized void windows(Frame<WindowEstimate> frame) {
    if (!isRead()) {
      return;
    }
    boolean spectra = inDetail() || Math.abs(frame.timeS - spectrumS) >= stream.windowS();
    Packed out = packed.at(0);
    for (WindowEstimate estimate : frame.channels) {
      spectrumS = spectra && estimate.hasSpectrum ? frame.timeS : spectrumS;
      estimate.write(out, spectra);
    }
    add(new FeedEntry.Windows(frame.timeS, out.toBytes()));
  }

  @Override
  public synchronized void readouts(Frame<ReadoutEstimate> frame) {
    if (isRead()) {
      Packed out = packed.at(0);
      frame.channels.forEach(estimate -> estimate.write(out, false));
      add(new FeedEntry.Readouts(frame.timeS, out.toBytes()));
    }
  }

  @Override
  public synchronized void bedside(Frame<BedsideEstimate> frame) {
    if (isRead()) {
      Packed out = packed.at(0);
      frame.channels.forEach(estimate -> estimate.write(out));
      add(new FeedEntry.Bedside(frame.timeS, out.toBytes()));
    }
  }

  @Override
  public void status(StreamStatus status) {
    stand("status", new FeedEntry.Status(status));
  }

  @Override
  public void motifs(int channel, List<Motif> motifs) {
    stand("motifs " + channel, new FeedEntry.Motifs(channel, motifs));
  }

  @Override
  public void marker(Marker marker) {
    add(new FeedEntry.Marked(marker));
  }

  @Override
  public void gap(double timeS, double durationS) {
    add(new FeedEntry.Gap(timeS, durationS));
  }

  @Override
  public synchronized void jumped(double timeS) {
    standing.keySet().removeAll(List.of("task", "long range"));
    add(new FeedEntry.Jumped(timeS));
  }

  @Override
  public void measuredRate(double rateHz) {
    stand("rate", new FeedEntry.Rate(rateHz));
  }

  @Override
  public void task(TaskMap map) {
    stand("task", new FeedEntry.Task(map));
  }

  @Override
  public void longRange(List<LongRangeMeasure> measures) {
    stand("long range", new FeedEntry.LongRange(measures));
  }

  @Override
  public synchronized void warning(String text) {
    stand("warning " + (warnings++ % WARNINGS_KEPT), new FeedEntry.Warning(text));
  }

  @Override
  public void recorderFault(String text) {
    stand("recorder", new FeedEntry.RecorderFault(text));
  }

  @Override
  public void close() {
    onClose.accept(this);
  }

  private synchronized void stand(String topic, FeedEntry entry) {
    standing.put(topic, entry);
    add(entry);
  }

  private synchronized void add(FeedEntry entry) {
    if (isRead()) {
      log.add(FeedCodec.encode(entry), System.nanoTime());
    }
  }

  private boolean isRead() {
    return System.nanoTime() - pulledNanos < READER_LINGERS_NANOS;
  }

  private boolean inDetail() {
    return System.nanoTime() - detailNanos < READER_LINGERS_NANOS;
  }
}
