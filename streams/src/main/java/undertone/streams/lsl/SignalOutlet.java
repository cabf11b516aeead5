package undertone.streams.lsl;

import java.nio.ByteBuffer;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import undertone.spectra.results.Marker;
import undertone.streams.SampleSource;
import undertone.streams.SourceEvent;
import undertone.streams.description.MarkerDecoder;
import undertone.streams.description.SampleFormat;
import undertone.streams.description.SignalLayout;
import undertone.streams.description.StreamHeader;

/**
 * Sends a source out over LSL at the source's own pace: NAME, and its markers as NAME-markers.
 *
 * <p>Values go as doubles, and stamps follow sample time whatever the pace, so a receiver gets the
 * recording's own samples, rate and gaps. At any speed but 1 the stamps drift from LSL's clock.
 */
public final class SignalOutlet implements AutoCloseable {
  private static final String ID_START = "undertone-";
  private static final String MARKERS_END = "-markers";

  /** The gap that is left where a replay loops or is moved, so that no segment spans the seam. */
  private static final int SEAM_SAMPLES = 2;

  /** liblsl drops what a receiver has not yet taken as soon as the outlet goes. */
  private static final double LINGER_S = 1.5;

  /** liblsl takes memory for the samples only as they wait, but for their places at once. */
  private static final double BACKLOG_BYTES = 256 << 20;

  private static final double BACKLOG_SAMPLES = 1 << 20;

  private final SampleSource source;
  private final double rateHz;
  private final int channels;
  private final Outlet signal;
  private final Outlet markers;

  /** The stamp of the source's time zero; NaN until the first run. */
  private double zeroS = Double.NaN;

  private double runS;
  private long intoRun;

  /** Announces the streams, under the source's own name. */
  public SignalOutlet(Lsl lsl, SampleSource source) {
    String name = source.info().name();
    this.source = source;
    rateHz = source.info().rateHz();
    channels = source.info().channels().size();
    String id = ID_START + UUID.randomUUID().toString().substring(0, 8);
    markers =
        lsl.announce(
            StreamHeader.ofEvents(
                name + MARKERS_END,
                "Markers",
                SampleFormat.STRING,
                "label",
                MarkerDecoder.DURATION),
            markerId(id));
    signal = lsl.announce(SignalLayout.describe(source.info(), name), id);
  }

  /** How much of a signal that we send may wait, at either end; zero for any other stream. */
  static int bufferS(StreamHeader header, String sourceId) {
    if (!sourceId.matches(ID_START + "\\w+") || header.rateHz() == 0) {
      return 0;
    }
    double samples = Math.min(BACKLOG_SAMPLES, BACKLOG_BYTES / Math.max(1, header.sampleBytes()));
    return (int) Math.min(1e6, samples / header.rateHz());
  }

  static String markerId(String signalId) {
    return signalId + MARKERS_END;
  }

  static boolean isMarkerId(String sourceId) {
    return sourceId.startsWith(ID_START) && sourceId.endsWith(MARKERS_END);
  }

  /**
   * Waits for a receiver of the signal, who would otherwise miss its start, then of the markers.
   */
  public void awaitReceivers(double signalS, double markersS, BooleanSupplier stop) {
    if (Lsl.await(signalS, () -> stop.getAsBoolean() || signal.hasConsumers())) {
      Lsl.await(markersS, () -> stop.getAsBoolean() || markers.hasConsumers());
    }
  }

  /** Sends until the source ends or the caller says stop. The source is left open. */
  public void run(BooleanSupplier stop) {
    while (!stop.getAsBoolean()) {
      SourceEvent event = source.next();
      if (event instanceof SourceEvent.RunStart run) {
        zeroS = Double.isNaN(zeroS) ? Lsl.clockS() - run.timeS() : zeroS;
        runS = run.timeS();
        intoRun = 0;
      } else if (event instanceof SourceEvent.Jumped jump && !Double.isNaN(zeroS)) {
        zeroS += runS + (intoRun + SEAM_SAMPLES) / rateHz - jump.timeS();
        runS = jump.timeS();
        intoRun = 0;
      } else if (event instanceof SourceEvent.Samples samples) {
        send(samples.uv(), samples.count());
      } else if (event instanceof SourceEvent.Marked marked) {
        send(marked.marker());
      } else if (event == SourceEvent.Pause.END || event instanceof SourceEvent.Changed) {
        Lsl.await(LINGER_S, () -> stop.getAsBoolean() || !signal.hasConsumers());
        return;
      }
    }
  }

  private void send(double[][] uv, int count) {
    for (int i = 0; i < count; i++) {
      ByteBuffer values = signal.values();
      for (int c = 0; c < channels; c++) {
        values.putDouble(uv[c][i]);
      }
      signal.push(zeroS + runS + intoRun++ / rateHz, i == count - 1);
    }
  }

  private void send(Marker marker) {
    if (marker.kind() == Marker.Kind.EVENT) {
      zeroS = Double.isNaN(zeroS) ? Lsl.clockS() - Math.max(0, marker.timeS()) : zeroS;
      markers.pushTexts(
          zeroS + marker.timeS(), marker.label(), Double.toString(marker.durationS()));
    }
  }

  @Override
  public void close() {
    signal.close();
    markers.close();
  }
}
