package undertone.dashboards.history;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import undertone.spectra.results.Bins;
import undertone.spectra.results.StreamDescription;

/** A spectrum's bins, pooled into a spectrogram's rows. */
final class FrequencyRows {
  private static final double LEAKING_BINS = 1.5;

  private final Bins bins;

  /** Row {@code r} pools the bins from {@code edges[r]} up to {@code edges[r + 1]}. */
  private final int[] edges;

  /** At most so many rows over the band: of equal ratio, or else of equal width. */
  FrequencyRows(StreamDescription stream, int most, boolean logarithmic) {
    this(stream.spectrumBins(), stream.bandLowHz(), stream.bandHighHz(), most, logarithmic);
  }

  FrequencyRows(Bins bins, double lowHz, double highHz, int most, boolean logarithmic) {
    this.bins = bins;
    int first = Math.max(Math.max(1, bins.first()), (int) Math.ceil(lowHz / bins.spacingHz()));
    int end =
        Math.max(
            first, Math.min(bins.first() + bins.count(), (int) (highHz / bins.spacingHz()) + 1));
    edges =
        IntStream.rangeClosed(0, most)
            .mapToDouble(row -> (double) row / most)
            .map(
                share ->
                    logarithmic
                        ? first * Math.pow((double) end / first, share)
                        : first + share * (end - first))
            .mapToInt(bin -> (int) Math.round(bin) - bins.first())
            .distinct()
            .toArray();
  }

  int count() {
    return edges.length - 1;
  }

  double mean(int row, float[] perBin) {
    float sum = 0;
    for (int bin = edges[row]; bin < edges[row + 1]; bin++) {
      sum += perBin[bin];
    }
    return sum / (edges[row + 1] - edges[row]);
  }

  double centreHz(int row) {
    return (bins.frequencyHz(edges[row]) + bins.frequencyHz(edges[row + 1] - 1)) / 2;
  }

  /** Whether a line at any multiple of a frequency would leak into a row; false for NaN. */
  boolean holdsHarmonicOf(int row, double hz) {
    double lowHz = bins.frequencyHz(edges[row]) - LEAKING_BINS * bins.spacingHz();
    double highHz = bins.frequencyHz(edges[row + 1] - 1) + LEAKING_BINS * bins.spacingHz();
    return hz * Math.max(1, Math.ceil(lowHz / hz)) <= highHz;
  }

  /** One more than there are rows. */
  double[] edgesHz() {
    return Arrays.stream(edges)
        .mapToDouble(bin -> bins.frequencyHz(bin) - bins.spacingHz() / 2)
        .toArray();
  }

  List<String> names() {
    double[] hz = edgesHz();
    return IntStream.range(0, count())
        .mapToObj(row -> String.format(Locale.ROOT, "%.3f-%.3f", hz[row], hz[row + 1]))
        .toList();
  }
}
