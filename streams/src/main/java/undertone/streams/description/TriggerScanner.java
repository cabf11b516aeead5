package undertone.streams.description;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Consumer;
import undertone.spectra.results.Marker;
import undertone.streams.channels.TriggerCodes;

/** Marks the samples where a code starts in a signal's trigger channels. */
public final class TriggerScanner {
  /** A channel that changes more often than this in a second is a counter or a noisy input. */
  private static final int MAX_PER_SECOND = 100;

  private SignalLayout layout;
  private final Consumer<Marker> markers;
  private final Consumer<String> warnings;
  private final TriggerCodes[] codes;
  private final int[] changes;
  private final boolean[] dropped;
  private double secondS;

  public TriggerScanner(SignalLayout layout, Consumer<Marker> markers, Consumer<String> warnings) {
    this.layout = layout;
    this.markers = markers;
    this.warnings = warnings;
    codes = new TriggerCodes[layout.triggerChannels().size()];
    Arrays.setAll(codes, trigger -> new TriggerCodes());
    changes = new int[codes.length];
    dropped = new boolean[codes.length];
  }

  /** The same channels, in another format. */
  public void readAs(SignalLayout next) {
    layout = next;
  }

  /** Looks at a run's next samples, the first of them {@code intoRun} samples from its start. */
  public void scan(ByteBuffer raw, int count, double runS, long intoRun) {
    for (int i = 0; i < count && codes.length > 0; i++) {
      double timeS = runS + (intoRun + i) / layout.info().rateHz();
      if (timeS >= secondS + 1) {
        secondS = timeS;
        Arrays.fill(changes, 0);
      }
      for (int t = 0; t < Math.min(codes.length, layout.triggerChannels().size()); t++) {
        look(t, layout.stored(raw, i, layout.triggerChannels().get(t)), timeS);
      }
    }
  }

  private void look(int trigger, double value, double timeS) {
    if (dropped[trigger] || !codes[trigger].starts(value) || value != Math.rint(value)) {
      return;
    }
    if (++changes[trigger] <= MAX_PER_SECOND) {
      markers.accept(Marker.event(timeS, 0, TriggerCodes.label(value)));
      return;
    }
    dropped[trigger] = true;
    warnings.accept(
        "the trigger channel %s changes over 100 times a second, and is no longer read as markers"
            .formatted(
                layout.info().channels().get(layout.triggerChannels().get(trigger)).label()));
  }
}
