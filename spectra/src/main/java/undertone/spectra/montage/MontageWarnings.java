package undertone.spectra.montage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import undertone.spectra.results.StreamDescription.Channel;

/** What a montage has to tell the user. Each thing is said once for each channel. */
final class MontageWarnings {
  // No brain signal has a root mean square outside these.
  private static final double MIN_USUAL_UV = 0.05;
  private static final double MAX_USUAL_UV = 10_000;

  private static final int MAX_NAMED = 4;

  private final List<Channel> channels;
  private final boolean[] toldScale;
  private final boolean[] toldWild;
  private final int[] wildLooks;
  private final List<String> pending = new ArrayList<>();
  private boolean toldLapse;

  MontageWarnings(List<Channel> channels) {
    this.channels = channels;
    toldScale = new boolean[channels.size()];
    toldWild = new boolean[channels.size()];
    wildLooks = new int[channels.size()];
  }

  void unpaired(List<Channel> electrodes) {
    if (!electrodes.isEmpty()) {
      pending.add("left out of the bipolar montage, for want of a neighbour: " + names(electrodes));
    }
  }

  void checkScale(IntToDoubleFunction usualUv) {
    scale(usualUv, c -> usualUv.applyAsDouble(c) > MAX_USUAL_UV, "large");
    scale(usualUv, c -> usualUv.applyAsDouble(c) < MIN_USUAL_UV, "small");
  }

  void checkAverage(CommonAverage average) {
    for (int c = 0; c < wildLooks.length; c++) {
      wildLooks[c] = average.isWild(c) ? wildLooks[c] + 1 : 0;
    }
    // Two looks can be one pop.
    int[] wild = untold(toldWild, c -> wildLooks[c] >= 3);
    if (wild.length > 0) {
      pending.add("kept out of the average while far noisier than the rest: " + names(wild));
    }
    if (average.hasLapsed() && !toldLapse) {
      toldLapse = true;
      pending.add("too few good channels to average: while only one is good, it stays as recorded");
    }
  }

  List<String> drain() {
    List<String> drained = List.copyOf(pending);
    pending.clear();
    return drained;
  }

  private void scale(IntToDoubleFunction usualUv, IntPredicate wrong, String size) {
    int[] found = untold(toldScale, wrong);
    if (found.length > 0) {
      pending.add(
          String.format(
              Locale.ROOT,
              "about %.2g uV is too %s for a brain signal (%s): if the unit is wrong, set --unit;"
                  + " only amplitudes are affected, not exponents or ratios",
              usualUv.applyAsDouble(found[0]),
              size,
              names(found)));
    }
  }

  private static int[] untold(boolean[] told, IntPredicate holds) {
    int[] found = IntStream.range(0, told.length).filter(c -> !told[c] && holds.test(c)).toArray();
    for (int channel : found) {
      told[channel] = true;
    }
    return found;
  }

  private String names(int[] indexes) {
    return names(Arrays.stream(indexes).mapToObj(channels::get).toList());
  }

  static String names(List<Channel> channels) {
    String first =
        String.join(", ", channels.stream().limit(MAX_NAMED).map(Channel::label).toList());
    int more = channels.size() - MAX_NAMED;
    return more > 0 ? first + " and " + more + " more" : first;
  }
}
