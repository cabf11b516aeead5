package undertone.dashboards.history;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import undertone.spectra.results.BedsideEstimate;
import undertone.spectra.results.Frame;
import undertone.spectra.results.ReadoutEstimate;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.WindowEstimate;

/** Every trend of one stream. Not thread-safe. */
public final class StreamHistory {
  /** How far back each channel's own trends reach. */
  public static final double CHANNEL_REACH_S = 24 * 3600;

  /** How far back those of the sides do. */
  public static final double SIDE_REACH_S = 7 * CHANNEL_REACH_S;

  private final SideHistory sides;
  private final TrendHistory trends;
  private final Spectrogram spectrogram;
  private final List<TieredHistory> tables = new ArrayList<>();

  /** The duration is that of a finished recording, or NaN. */
  public StreamHistory(StreamDescription stream, double durationS) {
    sides = new SideHistory(stream, durationS);
    tables.addAll(sides.all());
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
    sides.addWindows(frame);
  }

  public void addBedside(Frame<BedsideEstimate> frame) {
    trends.addBedside(frame);
    sides.addBedside(frame);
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

  /** The trends of the sides between two times, in about so many columns. */
  public Panorama panorama(double fromS, double toS, int columns) {
    return sides.panorama(fromS, toS, columns);
  }

  public List<TierRows> rowsAfter(double timeS) {
    return tables.stream().flatMap(table -> table.rowsAfter(timeS)).toList();
  }

  public void restore(List<TierRows> saved) {
    tables.forEach(table -> saved.forEach(table::restore));
  }
}
