package undertone.streams.csv;

import undertone.streams.storage.MarkerList;
import undertone.streams.storage.TriggerChannel;
import undertone.streams.text.Numbers;

/** Markers from a table's column. A code that lasts several samples is one, at the first. */
final class MarkerColumn {
  /** Fewer changes than this say nothing about what a column is. */
  private static final int FEW = 100;

  final int index;
  private MarkerList markers = new MarkerList();
  private String last = "";
  private boolean analog;

  MarkerColumn(int index) {
    this.index = index;
  }

  /**
   * Takes the cell at a sample, and returns whether it holds a marker.
   *
   * @param eventRow whether its row holds no samples
   */
  boolean add(long sample, String cell, boolean eventRow) {
    if (analog || (!eventRow && cell.equals(last))) {
      return false;
    }
    last = eventRow ? last : cell;
    double code = Numbers.parse(cell);
    if (code == 0 || Numbers.isMissing(cell)) {
      return false;
    }
    markers.add((double) sample, 0, Double.isNaN(code) ? cell : TriggerChannel.label(code));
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

  /** Their times count samples. */
  MarkerList markers() {
    return markers;
  }
}
