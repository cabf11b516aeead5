package undertone.streams.csv;

import org.jspecify.annotations.Nullable;
import undertone.streams.channels.TriggerCodes;
import undertone.streams.storage.MarkerList;
import undertone.streams.text.Numbers;

/** Markers from a table's column. A code that lasts several samples is one, at the first. */
final class MarkerColumn {
  /** Fewer changes than this say nothing about what a column is. */
  private static final int FEW = 100;

  final int index;

  /** Null for a column of conditions, in which every value names one. */
  private final @Nullable TriggerCodes codes;

  private MarkerList markers = new MarkerList();
  private String last = "";
  private double lastCode = Double.NaN;
  private boolean analog;

  MarkerColumn(int index, boolean trigger) {
    this.index = index;
    codes = trigger ? new TriggerCodes() : null;
  }

  /**
   * Takes the cell at a sample, and returns whether it holds a marker.
   *
   * @param eventRow whether its row holds no samples
   */
  boolean add(long sample, String cell, boolean eventRow) {
    boolean repeated = !eventRow && cell.equals(last);
    double code = repeated ? lastCode : Numbers.parse(cell);
    boolean idle = false;
    if (!eventRow) {
      last = cell;
      lastCode = code;
      // An empty cell, or one of text, is a sample at rest.
      idle = codes != null && !codes.starts(Double.isNaN(code) ? 0 : code) && !Double.isNaN(code);
    }
    if (analog || repeated || idle || code == 0 || Numbers.isMissing(cell)) {
      return false;
    }
    markers.add((double) sample, 0, Double.isNaN(code) ? cell : TriggerCodes.label(code));
    if (!eventRow && markers.size() > Math.max(FEW, sample / 5)) {
      analog = true;
      markers = new MarkerList();
    }
    return true;
  }

  /** True if it changes too often to hold markers, and so gives none. */
  boolean analog() {
    return analog;
  }

  /** Call it once, after the last row. Their times count samples. */
  MarkerList markers() {
    if (codes != null && !analog && !Double.isNaN(codes.codeAtStart())) {
      markers.add(0, 0, TriggerCodes.label(codes.codeAtStart()));
    }
    return markers;
  }
}
