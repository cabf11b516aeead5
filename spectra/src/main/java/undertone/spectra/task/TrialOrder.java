package undertone.spectra.task;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The order of a contrast's trials, as blocks of one condition in a row.
 *
 * <p>Slow drift moves a whole block together. Where the conditions are less mixed than chance would
 * mix them, it can pass for an effect, and so the block becomes the unit of the tests.
 */
final class TrialOrder {
  /** Of the switches that a random order would have. Blocks of three have two thirds. */
  private static final double FEWEST_SWITCHES = 0.75;

  /** Cramér and von Mises' statistic, which a random order exceeds once in a hundred times. */
  private static final double MOST_LOPSIDED = 0.74;

  private final Map<Trial, Integer> blocks = new HashMap<>();
  private final int blocksOfA;
  private final int blocksOfB;
  private final boolean blocked;

  TrialOrder(List<Trial> a, List<Trial> b) {
    List<Trial> all = new ArrayList<>(a);
    all.addAll(b);
    all.sort(Comparator.comparingDouble(trial -> trial.markerS));
    int count = 0;
    int countOfA = 0;
    double lead = 0;
    double leadSquares = 0;
    for (int i = 0; i < all.size(); i++) {
      boolean isA = !a.isEmpty() && all.get(i).condition.equals(a.get(0).condition);
      if (i == 0 || !all.get(i).condition.equals(all.get(i - 1).condition)) {
        count++;
        countOfA += isA ? 1 : 0;
      }
      blocks.put(all.get(i), count);
      lead += isA ? 1.0 / a.size() : -1.0 / b.size();
      leadSquares += lead * lead;
    }
    blocksOfA = countOfA;
    blocksOfB = count - countOfA;
    double pairs = (double) a.size() * b.size() / all.size();
    blocked =
        count - 1 < FEWEST_SWITCHES * 2 * pairs || leadSquares * pairs / all.size() > MOST_LOPSIDED;
  }

  boolean blocked() {
    return blocked;
  }

  /** A number that the trials of one block share. */
  int blockOf(Trial trial) {
    return blocks.getOrDefault(trial, 0);
  }

  /** What was done about the blocks, for the user. */
  String note() {
    return Math.min(blocksOfA, blocksOfB) < PowerRatio.FEWEST_TRIALS
        ? ("the conditions come in long blocks, where slow drift can pass for an effect, so there"
                + " is no test and no mark: that takes %s blocks of each, and there are %s and %s")
            .formatted(PowerRatio.FEWEST_TRIALS, blocksOfA, blocksOfB)
        : "the conditions come in blocks, so to allow for slow drift the tests count the %s and %s blocks, not the trials"
            .formatted(blocksOfA, blocksOfB);
  }
}
