package undertone.streams.storage;

import java.io.IOException;
import java.util.function.DoubleConsumer;
import undertone.streams.Recording;
import undertone.streams.SampleSource;
import undertone.streams.SourceEvent;

/** One reading of a recording's only signal, from end to end. */
public interface RecordingVisitor {
  void runStart(double timeS) throws IOException;

  void samples(double[][] uv, int count) throws IOException;

  /** Tells {@code progress} the share that is done. */
  default void over(Recording recording, DoubleConsumer progress) throws IOException {
    try (SampleSource source = recording.open(0, 0)) {
      double timeS = 0;
      for (SourceEvent event = source.next();
          event != SourceEvent.Pause.END;
          event = source.next()) {
        if (event instanceof SourceEvent.RunStart start) {
          timeS = start.timeS();
          runStart(timeS);
        } else if (event instanceof SourceEvent.Samples block) {
          samples(block.uv(), block.count());
          timeS += block.count() / source.info().rateHz();
          progress.accept(timeS / recording.durationS(0));
        }
      }
    }
  }
}
