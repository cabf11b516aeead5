package undertone.app.pipeline;

import java.util.List;
import java.util.stream.IntStream;

/** The consecutive channels that one worker owns. */
public record Slice(int index, int first, int count) {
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
