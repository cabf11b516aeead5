package undertone.dashboards;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import undertone.spectra.results.Bins;
import undertone.spectra.results.Frame;
import undertone.spectra.results.Quality;
import undertone.spectra.results.ReadoutEstimate;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.StreamDescription.Channel;
import undertone.spectra.results.WindowEstimate;

/** Results with chosen values: windows of 4 s every second, and ten readouts a second. */
public final class Made {
  public static final Bins BINS = new Bins(4, 77, 0.5);

  private Made() {}

  public static StreamDescription stream(String name, String... labels) {
    return stream(
        name,
        0,
        IntStream.range(0, labels.length).mapToObj(i -> Channel.unplaced(labels[i], i)).toList());
  }

  public static StreamDescription stream(String name, int gridColumns, List<Channel> channels) {
    return new StreamDescription(
        name,
        250,
        channels,
        gridColumns,
        4,
        1,
        0.5,
        0.1,
        2,
        40,
        10,
        BINS,
        BINS,
        Map.of("band", "2-40"));
  }

  public static String[] numbered(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(i -> "E" + i).toArray(String[]::new);
  }

  /** Good windows with an exponent of 2 and an amplitude of 1, after a change to each. */
  public static Frame<WindowEstimate> windows(
      double timeS, int channels, BiConsumer<Integer, WindowEstimate> change) {
    List<WindowEstimate> estimates = new ArrayList<>();
    for (int c = 0; c < channels; c++) {
      WindowEstimate estimate = new WindowEstimate(BINS.count());
      estimate.quality = estimate.fit.quality = Quality.OK;
      estimate.fit.exponent = 2;
      estimate.fit.exponentSe = estimate.fit.amplitudeSe = 0.1;
      estimate.fit.amplitudeLog10 = 1;
      estimate.fit.amplitudeAtHz = 10;
      estimate.fit.lowHz = 2;
      estimate.fit.highHz = 40;
      change.accept(c, estimate);
      estimates.add(estimate);
    }
    Frame<WindowEstimate> frame = new Frame<>(estimates);
    frame.timeS = timeS;
    return frame;
  }

  public static void addRhythm(
      WindowEstimate estimate, double centreHz, double heightDb, double powerUv2) {
    int i = estimate.fit.rhythmCount++;
    estimate.fit.centreHz[i] = centreHz;
    estimate.fit.widthHz[i] = 2;
    estimate.fit.heightDb[i] = heightDb;
    estimate.fit.powerUv2[i] = powerUv2;
  }

  public static Frame<ReadoutEstimate> readouts(
      double timeS, int channels, Quality quality, double db) {
    ReadoutEstimate estimate = new ReadoutEstimate(0);
    estimate.quality = quality;
    estimate.broadbandDb = db;
    Frame<ReadoutEstimate> frame = new Frame<>(java.util.Collections.nCopies(channels, estimate));
    frame.timeS = timeS;
    return frame;
  }
}
