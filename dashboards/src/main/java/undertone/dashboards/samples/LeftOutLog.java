package undertone.dashboards.samples;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import undertone.spectra.results.Quality;

/** The latest stretches that screening left out, joined where they touch. Not thread-safe. */
final class LeftOutLog {
  static final int MOST_KEPT = 20_000;
  private static final double JOINED_S = 0.05;

  /**
   * A dead electrode gives a stretch a minute, so that forgetting one never forgets the present.
   */
  private static final double LONGEST_S = 60;

  private static final class Stretch {
    final int channel;
    final double fromS;
    final Quality reason;
    double toS;

    Stretch(int channel, double fromS, Quality reason) {
      this.channel = channel;
      this.fromS = fromS;
      this.reason = reason;
    }
  }

  private final Deque<Stretch> stretches = new ArrayDeque<>();
  private final Map<Integer, Stretch> open = new HashMap<>();
  private double forgottenS = Double.NEGATIVE_INFINITY;

  void add(int channel, double fromS, double toS, Quality reason) {
    Stretch last = open.get(channel);
    if (last == null
        || last.reason != reason
        || fromS - last.toS > JOINED_S
        || toS - last.fromS > LONGEST_S) {
      last = new Stretch(channel, fromS, reason);
      open.put(channel, last);
      stretches.addLast(last);
    }
    last.toS = toS;
    if (stretches.size() > MOST_KEPT) {
      Stretch oldest = stretches.removeFirst();
      open.remove(oldest.channel, oldest);
      forgottenS = Math.max(forgottenS, oldest.toS);
    }
  }

  /** From this time on, no stretch has been forgotten. */
  double wholeFromS() {
    return forgottenS;
  }

  /** Cut to the two times. */
  List<LeftOut> between(double fromS, double toS) {
    List<LeftOut> found = new ArrayList<>();
    for (Stretch s : stretches) {
      LeftOut cut =
          s.toS > fromS && s.fromS < toS
              ? new LeftOut(s.channel, Math.max(fromS, s.fromS), Math.min(toS, s.toS), s.reason)
              : null;
      if (cut != null && cut.toS() > cut.fromS()) {
        found.add(cut);
      }
    }
    return found;
  }
}
