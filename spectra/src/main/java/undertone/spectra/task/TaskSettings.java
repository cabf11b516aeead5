package undertone.spectra.task;

import java.util.List;
import undertone.spectra.BadInputException;

/**
 * What is compared with what.
 *
 * <p>Without an epoch, a trial lasts its marker's duration or, with none, to the next marker. With
 * one, a trial is that stretch of time around its marker, for A and for B alike.
 *
 * @param epochFromS NaN, as is {@code epochToS}, where there is no epoch
 */
public record TaskSettings(List<Pair> contrasts, double epochFromS, double epochToS) {
  /** As A: each label other than B, in a contrast of its own. */
  public static final String EVERY_LABEL = "*";

  /** As B, with an epoch: a stretch as long as the epoch, just before each of A's markers. */
  public static final String BEFORE = "@before";

  /** Named contrasts, and labels that {@link #EVERY_LABEL} stands for, are each held to this. */
  static final int MAX_CONTRASTS = 16;

  private static final int MAX_EPOCH_REACH_S = 30;

  /** Marker A against marker B. */
  public record Pair(String a, String b) {
    public Pair {
      a = tidy(a);
      b = tidy(b);
      if (a.isEmpty() || b.isEmpty() || a.equals(b)) {
        throw new BadInputException(
            "the contrast " + a + ":" + b + " needs two different markers, as in move:rest");
      }
      if (b.equals(EVERY_LABEL) || a.equals(BEFORE)) {
        throw new BadInputException(
            "the contrast " + a + ":" + b + " is the wrong way round: write " + b + ":" + a);
      }
    }
  }

  /** Refuses what cannot be compared. */
  public TaskSettings {
    contrasts = contrasts.stream().distinct().toList();
    if (contrasts.size() > MAX_CONTRASTS) {
      throw new BadInputException(
          "there are " + contrasts.size() + " contrasts: give at most " + MAX_CONTRASTS);
    }
    if (Double.isNaN(epochFromS) && Double.isNaN(epochToS)) {
      if (contrasts.stream().anyMatch(pair -> pair.b().equals(BEFORE))) {
        throw new BadInputException(
            "a contrast with " + BEFORE + " needs an epoch, as in --epoch 0:1");
      }
    } else if (!(-MAX_EPOCH_REACH_S <= epochFromS
        && epochFromS < epochToS
        && epochToS <= MAX_EPOCH_REACH_S)) {
      throw new BadInputException(
          "the epoch "
              + epochFromS
              + ":"
              + epochToS
              + " must run forwards, within "
              + MAX_EPOCH_REACH_S
              + " s of its marker");
    }
  }

  public boolean hasEpoch() {
    return !Double.isNaN(epochFromS);
  }

  /** Labels match whatever their spacing: BrainVision pads "S 1" with a second space. */
  public static String tidy(String label) {
    return label.strip().replaceAll("\\s+", " ");
  }
}
