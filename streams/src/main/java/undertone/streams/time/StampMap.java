package undertone.streams.time;

import java.util.ArrayList;
import java.util.List;

/** Maps a moment on the stamps' clock to sample time, through means that smooth the jitter away. */
final class StampMap {
  /** Above this many pieces, every other one is dropped, so that a long file costs little. */
  private static final int CROWDED = 16_384;

  /** Stamps near the Unix epoch's present resolve about a quarter of this. */
  private static final double ROUNDING_S = 1e-6;

  /** Some consecutive samples of one run. */
  private static final class Piece {
    long firstSample;
    double firstStampS;
    double firstTimeS;
    boolean startsRun;
    int count;
    double sumSinceFirstS;
    double periodS;
  }

  private final double rateHz;
  private final int pieceSamples;

  /** Pieces in the order of their stamps; a new list begins where the clock went back. */
  private final List<List<Piece>> clocks = new ArrayList<>();

  private Piece open = new Piece();
  private boolean runStarts = true;
  private int crowded = CROWDED;

  StampMap(double rateHz, int pieceSamples) {
    this.rateHz = rateHz;
    this.pieceSamples = pieceSamples;
  }

  void startRun() {
    runStarts = true;
  }

  void add(long sample, double stampS, double timeS, double periodS) {
    if (runStarts || open.count == pieceSamples) {
      if (clocks.isEmpty() || (runStarts && stampS < open.firstStampS + open.count * periodS / 2)) {
        clocks.add(new ArrayList<>());
      }
      open = new Piece();
      open.firstSample = sample;
      open.firstStampS = stampS;
      open.firstTimeS = timeS;
      open.startsRun = runStarts;
      runStarts = false;
      append(clocks.get(clocks.size() - 1));
    }
    open.count++;
    open.sumSinceFirstS += stampS - open.firstStampS;
    open.periodS = periodS;
  }

  private void append(List<Piece> pieces) {
    if (pieces.size() >= crowded) {
      int[] index = {0};
      pieces.removeIf(piece -> index[0]++ % 2 == 1 && !piece.startsRun);
      crowded = Math.max(CROWDED, 2 * pieces.size());
    }
    pieces.add(open);
  }

  void forgetBefore(double timeS) {
    while (clocks.size() > 1 && clocks.get(1).get(0).firstTimeS < timeS) {
      clocks.remove(0);
    }
    while (!clocks.isEmpty()
        && clocks.get(0).size() > 1
        && clocks.get(0).get(1).firstTimeS < timeS) {
      clocks.get(0).remove(0);
    }
  }

  double timeOf(double stampS, long nearSample) {
    double timeS = Double.NaN;
    double leastOutsideS = Double.POSITIVE_INFINITY;
    long leastApart = Long.MAX_VALUE;
    for (List<Piece> pieces : clocks) {
      Piece last = pieces.get(pieces.size() - 1);
      double endS = last.firstStampS + last.count * last.periodS;
      double outsideS = Math.max(0, Math.max(pieces.get(0).firstStampS - stampS, stampS - endS));
      int index = search(pieces, stampS);
      long apart = Math.abs(pieces.get(index).firstSample - nearSample);
      if (outsideS < leastOutsideS || (outsideS == leastOutsideS && apart < leastApart)) {
        leastOutsideS = outsideS;
        leastApart = apart;
        timeS = timeIn(pieces, index, stampS);
      }
    }
    return timeS;
  }

  /** The last piece that starts by a stamp, or else the first. */
  private static int search(List<Piece> pieces, double stampS) {
    int low = 0;
    int high = pieces.size() - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (pieces.get(middle).firstStampS <= stampS + ROUNDING_S) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  private double timeIn(List<Piece> pieces, int index, double stampS) {
    Piece piece = pieces.get(index);
    Piece next = pieces.get(Math.min(index + 1, pieces.size() - 1));
    double fromMeanS = stampS - piece.firstStampS - piece.sumSinceFirstS / piece.count;
    double samples = (piece.count - 1) / 2.0 + fromMeanS / piece.periodS;
    if ((next == piece || next.startsRun) && samples > piece.count) {
      // In a gap, seconds pass at the clock's pace even where the declared rate is wrong.
      samples = piece.count + (samples - piece.count) * piece.periodS * rateHz;
    }
    double timeS = piece.firstTimeS + samples / rateHz;
    double onGridS = Math.rint(timeS * rateHz) / rateHz;
    if (Math.abs(timeS - onGridS) < ROUNDING_S) {
      timeS = onGridS;
    }
    return next != piece && next.startsRun ? Math.min(timeS, next.firstTimeS) : timeS;
  }
}
