package undertone.dashboards.history;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import undertone.spectra.results.Frame;
import undertone.spectra.results.ReadoutEstimate;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.WindowEstimate;

/** Every trend of one stream. Not thread-safe. */
public final class StreamHistory {
  /** How far back each channel's own trends reach. */
  public static final double CHANNEL_REACH_S = 24 * 3600;

  private final TrendHistory trends;
  private final Spectrogram spectrogram;
  private final List<TieredHistory> tables = new ArrayList<>();

  public StreamHistory(StreamDescription stream) {
    trends = new TrendHistory(stream);
    spectrogram = new Spectrogram(stream);
    tables.addAll(trends.all());
    tables.add(spectrogram.history);
  }

  static List<String> labelsOf(StreamDescription stream) {
    return stream.channels().stream().map(StreamDescription.Channel::label).toList();
  }

  public void addWindows(Frame<WindowEstimate> frame) {
    trends.addWindows(frame);
    spectrogram.add(frame);
  }

  public void addReadouts(Frame<ReadoutEstimate> frame) {
    trends.addReadouts(frame);
  }

  public void clear() {
    tables.forEach(TieredHistory::clear);
  }

  /** One channel's tables, by name, each with its columns by name. */
  public Map<String, Object> tables(int channel, double fromS) {
    return trends.tables(channel, fromS);
  }

  /** A small trend of one measure for every channel. */
  public float[][] sketch(String measure, double fromS, double toS) {
    return trends.sketch(measure, fromS, toS);
  }

  public Spectrogram.Image spectrogram(int channel, double fromS) {
    return spectrogram.image(channel, fromS);
  }

  public List<TierRows> rowsAfter(double timeS) {
    return tables.stream().flatMap(table -> table.rowsAfter(timeS)).toList();
  }

  public void restore(List<TierRows> saved) {
    tables.forEach(table -> saved.forEach(table::restore));
  }
}
