package undertone.dashboards.history;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** A copy of all the trends of a stream's sides over one stretch of time. */
public final class Panorama {
  private static final int LEVELS = 254;

  /**
   * One series on an even grid of time.
   *
   * @param sides as {@code [side][column]}
   */
  @SuppressWarnings("ArrayRecordComponent") // Built for one reader, and never compared.
  public record Line(double fromS, double stepS, float[][] sides) {}

  /**
   * Rows against time, at a byte a value: 0 where it is unknown, and otherwise one more than its
   * steps of {@code level} above {@code lowest}.
   *
   * @param edgesHz one more than there are rows; empty where the rows are channels
   * @param sides as {@code [side][row * columns + column]}
   */
  @SuppressWarnings("ArrayRecordComponent") // Built for one reader, and never compared.
  public record Heatmap(
      double fromS,
      double stepS,
      int columns,
      double[] edgesHz,
      double lowest,
      double level,
      byte[][] sides) {}

  private final Map<String, Line> lines = new LinkedHashMap<>();
  private final Map<String, Supplier<Heatmap>> heatmaps = new LinkedHashMap<>();

  Panorama() {}

  /** The lag moves values from the end of the signal that they describe to its middle. */
  void addLines(List<String> names, TieredHistory.Columns table, double lagS) {
    for (int s = 0; s < names.size(); s++) {
      float[][] sides = new float[table.values().length / names.size()][];
      for (int side = 0; side < sides.length; side++) {
        sides[side] = table.values()[side * names.size() + s];
      }
      lines.put(names.get(s), new Line(table.fromS() - lagS, table.stepS(), sides));
    }
  }

  void addHeatmap(
      String name, TieredHistory.Columns table, double lagS, int sides, double[] edgesHz) {
    heatmaps.put(name, () -> packed(table, lagS, sides, edgesHz));
  }

  public Map<String, Line> lines() {
    return lines;
  }

  /** Packs them now, which is work best done outside the pipeline's lock. */
  public Map<String, Heatmap> heatmaps() {
    Map<String, Heatmap> packed = new LinkedHashMap<>();
    heatmaps.forEach((name, heatmap) -> packed.put(name, heatmap.get()));
    return packed;
  }

  private static Heatmap packed(
      TieredHistory.Columns table, double lagS, int sides, double[] edgesHz) {
    float[][] values = table.values();
    float lowest = Float.POSITIVE_INFINITY;
    float highest = Float.NEGATIVE_INFINITY;
    for (float[] row : values) {
      for (float value : row) {
        lowest = value < lowest ? value : lowest;
        highest = value > highest ? value : highest;
      }
    }
    double level = highest > lowest ? (highest - lowest) / LEVELS : 1;
    int rows = values.length / sides;
    int columns = rows == 0 ? 0 : values[0].length;
    byte[][] packed = new byte[sides][rows * columns];
    for (int row = 0; row < values.length; row++) {
      for (int column = 0; column < columns; column++) {
        float value = values[row][column];
        packed[row / rows][row % rows * columns + column] =
            (byte) (Float.isNaN(value) ? 0 : 1 + Math.round((value - lowest) / level));
      }
    }
    return new Heatmap(
        table.fromS() - lagS,
        table.stepS(),
        columns,
        edgesHz,
        highest >= lowest ? lowest : 0,
        level,
        packed);
  }
}
