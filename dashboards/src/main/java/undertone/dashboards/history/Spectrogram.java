package undertone.dashboards.history;

import undertone.spectra.results.Frame;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.WindowEstimate;

/** A day of every channel's spectra, pooled into rows of equal ratio. Not thread-safe. */
public final class Spectrogram {
  private static final int MOST_ROWS = 64;
  private static final int MOST_SLOTS = 240;
  private static final int FEWEST_SLOTS = 40;

  /** Slots times channels: holds a large stream to about 50 MB. */
  private static final int SLOT_BUDGET = 65_536;

  private static final double RECENT_S = 120;

  /**
   * What the page draws.
   *
   * @param edgesHz one more than there are rows
   * @param uv2PerHz as {@code [row][column]}
   */
  @SuppressWarnings("ArrayRecordComponent") // Built for one reader, and never compared.
  public record Image(double[] edgesHz, double[] timeS, float[][] uv2PerHz) {}

  final TieredHistory history;
  private final FrequencyRows rows;

  Spectrogram(StreamDescription stream) {
    rows = new FrequencyRows(stream, MOST_ROWS, true);
    int channels = stream.channels().size();
    int slots = Math.max(FEWEST_SLOTS, Math.min(MOST_SLOTS, SLOT_BUDGET / Math.max(1, channels)));
    // Not every window carries a spectrum, so a missing one is marked by a row, not by its absence.
    history =
        new TieredHistory(
            "spectrogram",
            StreamHistory.labelsOf(stream),
            rows.names(),
            Double.MAX_VALUE,
            TieredHistory.overADay(RECENT_S, slots));
  }

  void add(Frame<WindowEstimate> frame) {
    boolean anySpectrum = false;
    boolean anyValues = false;
    for (int channel = 0; channel < frame.channels.size(); channel++) {
      WindowEstimate window = frame.channels.get(channel);
      anyValues |= window.quality.hasValues();
      if (window.hasSpectrum) {
        anySpectrum = true;
        pool(channel, window.spectrumUv2PerHz);
      }
    }
    if (anySpectrum || !anyValues) {
      history.commit(frame.timeS);
    }
  }

  private void pool(int channel, float[] uv2PerHz) {
    for (int row = 0; row < rows.count(); row++) {
      history.set(channel, row, rows.mean(row, uv2PerHz));
    }
  }

  Image image(int channel, double fromS) {
    TieredHistory.Slice slice = history.slice(channel, fromS);
    return new Image(rows.edgesHz(), slice.timeS(), slice.series());
  }
}
