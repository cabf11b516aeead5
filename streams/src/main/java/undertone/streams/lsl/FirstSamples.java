package undertone.streams.lsl;

import java.nio.ByteBuffer;
import java.util.Map;
import undertone.streams.channels.SampleEvidence;
import undertone.streams.description.SignalLayout;

/**
 * Looks at a live stream's first samples for counters, clocks and flags, and leaves them queued.
 */
final class FirstSamples {
  private static final double WANTED_S = 0.5;

  /** A stream that sends too little in this time is judged by its description alone. */
  private static final double PATIENCE_S = 1;

  private FirstSamples() {}

  static Map<Integer, String> findings(Inlet inlet, SignalLayout layout) {
    SampleEvidence evidence = new SampleEvidence(layout.info());
    if (inlet.header().inSampleTime() || !evidence.wanted()) {
      return Map.of();
    }
    double wanted =
        Math.min(
            SampleEvidence.MOST_SAMPLES,
            Math.max(SampleEvidence.LEAST_SAMPLES, WANTED_S * layout.info().rateHz()));
    Lsl.await(PATIENCE_S, () -> inlet.available() >= wanted || inlet.ended());
    ByteBuffer raw = inlet.receiver.queue.peek((int) wanted, layout.sampleBytes());
    int count = raw.limit() / layout.sampleBytes();
    double[][] values = new double[layout.info().channels().size()][count];
    layout.decode(raw, count, values);
    evidence.look(values, count);
    return evidence.findings();
  }
}
