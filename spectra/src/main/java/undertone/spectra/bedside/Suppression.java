package undertone.spectra.bedside;

import java.util.Arrays;

/** The time that one channel spends suppressed, counted in cells of its last minute. */
final class Suppression {
  static final double SPAN_S = 60;

  private static final double SHORTEST_S = 0.5;

  /** Amplifier noise alone: an electrode that is shorted, or is the reference, or a wrong unit. */
  private static final double DEAD_RMS_UV = 0.25;

  /** No brain signal is this large, so the unit is wrong or the electrode is off. */
  private static final double WILD_RMS_UV = 10_000;

  /** Screening may take this long to be sure that an electrode is flat. */
  private static final double FLAT_KNOWN_AFTER_S = 2;

  /** A ratio needs this much of its span to have been seen. */
  private static final double LEAST_LIVE_SHARE = 0.5;

  private static final byte DEAD = -1;

  private final double limitUv;
  private final int cellSamples;
  private final int shortestSamples;

  /** The suppressed samples of each cell, or DEAD. */
  private final byte[] cells = new byte[ChannelMeter.cells(SPAN_S)];

  private int newest;

  /** So many of the newest cells are live and hold no suppression, as most do. */
  private int plainCells;

  private int inCell;
  private int quietRun;
  private int suppressedInCell;
  private double energy;

  Suppression(double rateHz, int cellSamples, double limitUv) {
    this.limitUv = limitUv;
    this.cellSamples = cellSamples;
    shortestSamples = (int) Math.round(SHORTEST_S * rateHz);
    reset();
  }

  void reset() {
    Arrays.fill(cells, DEAD);
    plainCells = inCell = quietRun = suppressedInCell = 0;
    energy = 0;
  }

  void add(double uv) {
    inCell++;
    energy += uv * uv;
    if (!(Math.abs(uv) < limitUv)) {
      quietRun = 0;
    } else if (quietRun == shortestSamples) {
      suppressedInCell++;
    } else if (++quietRun == shortestSamples) {
      creditStretch();
    }
  }

  /** Whether so many more samples of this cell could change a {@link #share}. */
  boolean mayChangeWithin(int samples) {
    return quietRun + samples >= shortestSamples;
  }

  /** A stretch counts from its start, once it has lasted long enough. */
  private void creditStretch() {
    plainCells = 0;
    suppressedInCell += inCell;
    for (int age = 0, left = shortestSamples - inCell; left > 0; age++, left -= cellSamples) {
      int at = index(age);
      if (cells[at] != DEAD) {
        cells[at] = (byte) (cells[at] + Math.min(left, cellSamples));
      }
    }
  }

  /** Ends a cell in which the electrode gave mostly good samples, or did not. */
  void endCell(boolean good) {
    double rmsUv = Math.sqrt(energy / cellSamples);
    boolean live = good && rmsUv > DEAD_RMS_UV && rmsUv < WILD_RMS_UV;
    if (!live) {
      quietRun = 0;
      // The quiet just before may be the same fault, not yet recognised.
      for (int age = 0; age < ChannelMeter.cells(FLAT_KNOWN_AFTER_S); age++) {
        if (cells[index(age)] <= 0) {
          break;
        }
        cells[index(age)] = DEAD;
      }
    }
    newest = index(-1);
    cells[newest] = live ? (byte) suppressedInCell : DEAD;
    plainCells = cells[newest] == 0 ? Math.min(cells.length, plainCells + 1) : 0;
    inCell = suppressedInCell = 0;
    energy = 0;
  }

  /** The suppressed share of the last so many cells; NaN where too few of them were live. */
  double share(int span) {
    if (plainCells >= span) {
      return Double.isNaN(limitUv) ? Double.NaN : 0;
    }
    int live = span;
    int suppressed = 0;
    for (int age = plainCells, at = index(age);
        age < span;
        age++, at = (at == 0 ? cells.length : at) - 1) {
      live -= cells[at] == DEAD ? 1 : 0;
      suppressed += Math.max(0, cells[at]);
    }
    boolean deadNow = cells[newest] == DEAD && cells[index(1)] == DEAD;
    return Double.isNaN(limitUv) || deadNow || live < LEAST_LIVE_SHARE * span
        ? Double.NaN
        : (double) suppressed / (live * cellSamples);
  }

  private int index(int age) {
    return Math.floorMod(newest - age, cells.length);
  }
}
