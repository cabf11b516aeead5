package undertone.dashboards.history;

import java.util.List;
import java.util.stream.IntStream;
import undertone.spectra.bedside.Homologues;
import undertone.spectra.results.StreamDescription;

/**
 * The channels that one line of the Trends view stands for.
 *
 * @param name "left", "right" or, where the labels tell no sides, "all"
 */
public record Side(String name, List<Integer> channels) {
  /** Sides that hold less than this share of the channels would hide most of the recording. */
  private static final double LEAST_SHARE_PAIRED = 0.5;

  /** Left and right, over the channels that mirror each other; or else all channels as one. */
  public static List<Side> of(StreamDescription stream) {
    int count = stream.channels().size();
    List<Homologues.Pair> pairs = Homologues.of(StreamHistory.labelsOf(stream));
    if (pairs.isEmpty() || 2 * pairs.size() < LEAST_SHARE_PAIRED * count) {
      return List.of(new Side("all", IntStream.range(0, count).boxed().toList()));
    }
    return List.of(
        new Side("left", pairs.stream().map(Homologues.Pair::left).toList()),
        new Side("right", pairs.stream().map(Homologues.Pair::right).toList()));
  }
}
