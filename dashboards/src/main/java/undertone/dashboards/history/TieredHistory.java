package undertone.dashboards.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Several series for every channel, in fixed memory: the recent past in detail, the rest as means
 * over longer buckets. Not thread-safe.
 */
final class TieredHistory {
  /** One tier: rows of so many seconds, as far back as this. */
  record Resolution(double bucketS, double reachS) {}

  /** Rows further apart than this many steps have a hole between them. */
  private static final double HOLE_STEPS = 2.5;

  /** Slots beyond a tier's reach, for its open bucket and its oldest. */
  private static final int SPARE_SLOTS = 2;

  /**
   * One channel's series. A hole in time is a row of NaN.
   *
   * @param stepS the usual distance between rows
   * @param series as {@code [series][row]}
   */
  @SuppressWarnings("ArrayRecordComponent") // Built for one reader, and never compared.
  record Slice(double stepS, double[] timeS, float[][] series) {}

  /**
   * Every channel's series on an even grid. Column {@code i} begins at {@code fromS + i * stepS}.
   *
   * @param values as {@code [channel * series + s][column]}
   */
  @SuppressWarnings("ArrayRecordComponent") // Built for one reader, and never compared.
  record Columns(double fromS, double stepS, float[][] values) {}

  private final String table;
  private final List<String> channelNames;
  private final List<String> seriesNames;
  private final int seriesCount;
  private final int channels;
  private final double hopS;
  private final List<HistoryTier> tiers = new ArrayList<>();
  private final float[] pending;
  private double firstS = Double.POSITIVE_INFINITY;

  /**
   * Takes 4 bytes a value, as the rows fill. The names are stored with saved rows: keep them.
   *
   * @param hopS how often values come
   * @param resolutions the finest first
   */
  TieredHistory(
      String table,
      List<String> channels,
      List<String> series,
      double hopS,
      List<Resolution> resolutions) {
    this.table = table;
    this.channelNames = channels;
    this.seriesNames = series;
    this.seriesCount = series.size();
    this.channels = channels.size();
    this.hopS = hopS;
    pending = new float[seriesCount * this.channels];
    Arrays.fill(pending, Float.NaN);
    for (Resolution resolution : resolutions) {
      int slots = (int) Math.round(resolution.reachS() / resolution.bucketS());
      tiers.add(new HistoryTier(resolution.bucketS(), slots + SPARE_SLOTS, pending.length));
    }
  }

  /** So many rows each for the recent past, an hour and a day. */
  static List<Resolution> overADay(double recentS, int slots) {
    return DoubleStream.of(recentS, 3600, StreamHistory.CHANNEL_REACH_S)
        .mapToObj(reachS -> new Resolution(reachS / slots, reachS))
        .toList();
  }

  /** Sets a value of the next row. One that is not set is unknown. */
  void set(int channel, int series, double value) {
    pending[channel * seriesCount + series] = (float) value;
  }

  void commit(double timeS) {
    firstS = Math.min(firstS, timeS);
    for (HistoryTier tier : tiers) {
      tier.add(timeS, pending);
    }
    Arrays.fill(pending, Float.NaN);
  }

  boolean isEmpty() {
    return firstS == Double.POSITIVE_INFINITY;
  }

  void clear() {
    tiers.forEach(HistoryTier::clear);
    firstS = Double.POSITIVE_INFINITY;
  }

  /** One channel from a time on, from the most detailed tier that reaches it. */
  Slice slice(int channel, double fromS) {
    HistoryTier tier = tierFor(fromS);
    double stepS = Math.max(tier.bucketS, hopS);
    int first = tier.firstFrom(fromS);
    int most = 2 * (tier.size() - first);
    double[] timeS = new double[most];
    float[][] series = new float[seriesCount][most];
    int count = 0;
    for (int row = first; row < tier.size(); row++) {
      if (row > first && tier.timeS(row) - tier.timeS(row - 1) > HOLE_STEPS * stepS) {
        for (float[] values : series) {
          values[count] = Float.NaN;
        }
        timeS[count++] = tier.timeS(row - 1) + stepS;
      }
      for (int s = 0; s < seriesCount; s++) {
        series[s][count] = tier.row(row)[channel * seriesCount + s];
      }
      timeS[count++] = tier.timeS(row);
    }
    for (int s = 0; s < seriesCount; s++) {
      series[s] = Arrays.copyOf(series[s], count);
    }
    return new Slice(stepS, Arrays.copyOf(timeS, count), series);
  }

  /** One channel from a time on, as columns by name. */
  Map<String, Object> table(int channel, double fromS) {
    Slice slice = slice(channel, fromS);
    Map<String, Object> columns = new LinkedHashMap<>();
    columns.put("time_s", slice.timeS());
    for (int s = 0; s < seriesCount; s++) {
      columns.put(seriesNames.get(s), slice.series()[s]);
    }
    return columns;
  }

  /** One series of every channel, as means over equal steps of time: {@code [channel][point]}. */
  float[][] sketch(int series, double fromS, double toS, int mostPoints) {
    HistoryTier tier = tierFor(fromS);
    double fitting = (toS - fromS) / Math.max(tier.bucketS, hopS);
    int points = (int) Math.max(1, Math.min(mostPoints, fitting / 2));
    float[][] sums = new float[channels][points];
    int[][] counts = new int[channels][points];
    for (int row = tier.firstFrom(fromS); row < tier.size(); row++) {
      int point = (int) Math.min(points - 1, (tier.timeS(row) - fromS) / (toS - fromS) * points);
      float[] values = tier.row(row);
      for (int channel = 0; channel < channels; channel++) {
        float value = values[channel * seriesCount + series];
        if (!Float.isNaN(value)) {
          sums[channel][point] += value;
          counts[channel][point]++;
        }
      }
    }
    for (int channel = 0; channel < channels; channel++) {
      for (int point = 0; point < points; point++) {
        int count = counts[channel][point];
        sums[channel][point] = count == 0 ? Float.NaN : sums[channel][point] / count;
      }
    }
    return sums;
  }

  /**
   * Means over about so many columns. A column is a whole number of buckets on a grid from time
   * zero, so a picture that is drawn again as time goes on does not shimmer.
   */
  Columns columns(double fromS, double toS, int most) {
    double wantedS = (toS - fromS) / most;
    HistoryTier tier = tierFor(fromS);
    for (HistoryTier coarser : tiers) {
      tier = coarser.bucketS > tier.bucketS && coarser.bucketS <= wantedS ? coarser : tier;
    }
    double stepS = tier.bucketS * Math.max(1, Math.ceil(wantedS / tier.bucketS));
    double startS = stepS * Math.floor(fromS / stepS);
    float[][] values = new float[pending.length][(int) Math.ceil((toS - startS) / stepS)];
    double holeS = HOLE_STEPS * Math.max(tier.bucketS, hopS);
    float[] sums = new float[pending.length];
    int[] counts = new int[pending.length];
    int row = tier.firstFrom(startS);
    for (int column = 0; values.length > 0 && column < values[0].length; column++) {
      int end = tier.firstFrom(startS + (column + 1) * stepS);
      // Results that come less often than columns stand until the next, unless a hole follows.
      boolean between =
          end == row
              && row > 0
              && row < tier.size()
              && tier.timeS(row) - tier.timeS(row - 1) <= holeS;
      for (int r = between ? row - 1 : row; r < end; r++) {
        addKnown(tier.row(r), sums, counts);
      }
      for (int i = 0; i < sums.length; i++) {
        values[i][column] = counts[i] == 0 ? Float.NaN : sums[i] / counts[i];
        sums[i] = counts[i] = 0;
      }
      row = end;
    }
    return new Columns(startS, stepS, values);
  }

  private static void addKnown(float[] row, float[] sums, int[] counts) {
    for (int i = 0; i < row.length; i++) {
      if (!Float.isNaN(row[i])) {
        sums[i] += row[i];
        counts[i]++;
      }
    }
  }

  /** The most detailed tier that holds all there is from a time on. */
  private HistoryTier tierFor(double fromS) {
    return tiers.stream()
        .filter(tier -> tier.size() > 0 && tier.timeS(0) - tier.bucketS <= Math.max(fromS, firstS))
        .findFirst()
        .orElse(tiers.get(tiers.size() - 1));
  }

  /** Copies of each tier's rows after a time, the open one included. */
  Stream<TierRows> rowsAfter(double timeS) {
    return tiers.stream()
        .map(
            tier -> {
              int first = tier.firstFrom(Math.nextUp(timeS));
              double[] timesS = new double[tier.size() - first];
              float[][] rows = new float[timesS.length][];
              Arrays.setAll(timesS, r -> tier.timeS(first + r));
              Arrays.setAll(rows, r -> tier.row(first + r).clone());
              return new TierRows(
                  table, tier.bucketS, tier.slots(), channelNames, seriesNames, timesS, rows);
            });
  }

  /** Takes saved rows that are of this table, by the names of their channels and series. */
  void restore(TierRows saved) {
    for (HistoryTier tier : tiers) {
      if (saved.table().equals(table) && saved.bucketS() == tier.bucketS) {
        restore(saved, tier);
      }
    }
  }

  private void restore(TierRows saved, HistoryTier tier) {
    int[] channelAt = channelNames.stream().mapToInt(saved.channels()::indexOf).toArray();
    int[] seriesAt = seriesNames.stream().mapToInt(saved.series()::indexOf).toArray();
    int width = saved.series().size();
    float[] values = new float[pending.length];
    for (int r = 0; r < saved.timesS().length; r++) {
      for (int i = 0; i < values.length; i++) {
        int channel = channelAt[i / seriesCount];
        int series = seriesAt[i % seriesCount];
        values[i] =
            channel < 0 || series < 0 ? Float.NaN : saved.rows()[r][channel * width + series];
      }
      tier.add(saved.timesS()[r], values);
      firstS = Math.min(firstS, saved.timesS()[r]);
    }
  }
}
