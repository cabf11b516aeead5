package undertone.dashboards.web;

import java.util.Arrays;
import java.util.stream.IntStream;
import undertone.spectra.results.Bins;
import undertone.spectra.results.Frame;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.WindowEstimate;

/** A day of every channel's spectra, pooled into rows of equal ratio. Not thread-safe. */
final class Spectrogram {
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
  record Image(double[] edgesHz, double[] timeS, float[][] uv2PerHz) {}

  private final Bins bins;

  /** Row {@code r} pools the bins from {@code edges[r]} up to {@code edges[r + 1]}. */
  private final int[] edges;

  private final TieredHistory history;

  Spectrogram(StreamDescription stream) {
    bins = stream.spectrumBins();
    edges = edges(bins, stream.bandLowHz(), stream.bandHighHz());
    int channels = stream.channels().size();
    int slots = Math.max(FEWEST_SLOTS, Math.min(MOST_SLOTS, SLOT_BUDGET / Math.max(1, channels)));
    // Not every window carries a spectrum, so a missing one is marked by a row, not by its absence.
    history = new TieredHistory(edges.length - 1, channels, Double.MAX_VALUE, RECENT_S, slots);
  }

  private static int[] edges(Bins bins, double lowHz, double highHz) {
    int first = Math.max(Math.max(1, bins.first()), (int) Math.ceil(lowHz / bins.spacingHz()));
    int end = Math.min(bins.first() + bins.count(), (int) (highHz / bins.spacingHz()) + 1);
    double ratio = Math.max(1, (double) end / first);
    return IntStream.rangeClosed(0, MOST_ROWS)
        .map(row -> (int) Math.round(first * Math.pow(ratio, (double) row / MOST_ROWS)))
        .map(bin -> bin - bins.first())
        .distinct()
        .toArray();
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
    for (int row = 0; row < edges.length - 1; row++) {
      float sum = 0;
      for (int bin = edges[row]; bin < edges[row + 1]; bin++) {
        sum += uv2PerHz[bin];
      }
      history.set(channel, row, sum / (edges[row + 1] - edges[row]));
    }
  }

  void clear() {
    history.clear();
  }

  Image image(int channel, double fromS) {
    TieredHistory.Slice slice = history.slice(channel, fromS);
    double[] edgesHz =
        Arrays.stream(edges)
            .mapToDouble(bin -> bins.frequencyHz(bin) - bins.spacingHz() / 2)
            .toArray();
    return new Image(edgesHz, slice.timeS(), slice.series());
  }
}
