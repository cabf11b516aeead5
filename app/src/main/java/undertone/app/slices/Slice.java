package undertone.app.slices;

import java.util.List;
import java.util.stream.IntStream;

/** The consecutive channels that one worker owns. */
public record Slice(int index, int first, int count) {
  /** More slices than cores, so that a core which finishes early finds more work. */
  private static final int SLICES_PER_CORE = 2;

  /** A few milliseconds of work: a hop's results wait for its last slice. */
  private static final int SLICE_CHANNELS = 256;

  public static List<Slice> forThisProcess(int channels) {
    int fewest = SLICES_PER_CORE * Runtime.getRuntime().availableProcessors();
    return cut(channels, Math.max(fewest, channels / SLICE_CHANNELS));
  }

  /** Cuts channels into nearly equal slices. */
  public static List<Slice> cut(int channels, int wanted) {
    int slices = Math.max(1, Math.min(channels, wanted));
    return IntStream.range(0, slices)
        .mapToObj(
            i -> {
              int first = i * channels / slices;
              return new Slice(i, first, (i + 1) * channels / slices - first);
            })
        .toList();
  }
}
