package undertone.streams.storage;

import java.util.ArrayList;
import java.util.List;
import undertone.spectra.results.Marker;
import undertone.streams.RecordingLimits;
import undertone.streams.channels.TriggerCodes;

/** Markers from a channel of codes: one wherever a code starts. */
public final class TriggerChannel {
  private static final int BLOCK = 1 << 14;

  /** BioSemi keeps the amplifier's own flags in the bits above these. */
  private static final int STATUS_CODE_BITS = 0xFFFF;

  private TriggerChannel() {}

  /**
   * Reads one channel through. It gives no markers if it changes so often that it must be an analog
   * input, which is how some devices label a photodiode or a button.
   *
   * @param status whether it is BioSemi's Status, whose first value is just the lines at rest
   */
  public static List<Marker> decode(SampleReader channel, Runs runs, boolean status) {
    long mostChanges = Math.max(8, runs.samples() / 5);
    List<Marker> markers = new ArrayList<>();
    double[][] block = new double[1][(int) Math.min(BLOCK, runs.samples())];
    TriggerCodes codes = new TriggerCodes();
    double previousValue = 0;
    long changes = 0;
    for (long first = 0; first < runs.samples(); first += BLOCK) {
      int count = (int) Math.min(BLOCK, runs.samples() - first);
      channel.read(first, count, block);
      for (int i = 0; i < count; i++) {
        double code = status ? ((int) block[0][i] & STATUS_CODE_BITS) : Math.rint(block[0][i]);
        if (codes.starts(code)) {
          markers.add(Marker.event(runs.timeOf(first + i), 0, TriggerCodes.label(code)));
        }
        double value = status ? code : block[0][i];
        changes += value != previousValue ? 1 : 0;
        previousValue = value;
      }
      if (changes > mostChanges || markers.size() > RecordingLimits.MARKERS) {
        return List.of();
      }
    }
    if (!status && !Double.isNaN(codes.codeAtStart())) {
      markers.add(0, Marker.event(0, 0, TriggerCodes.label(codes.codeAtStart())));
    }
    return markers;
  }
}
