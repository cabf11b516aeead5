package undertone.spectra.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import undertone.spectra.fit.FitSettings;
import undertone.spectra.fit.RollOff;
import undertone.spectra.montage.Montage;
import undertone.spectra.results.Model;
import undertone.spectra.results.Quality;
import undertone.spectra.results.StreamDescription.Channel;
import undertone.spectra.results.WindowEstimate;
import undertone.spectra.window.WindowEstimator;
import undertone.spectra.window.WindowSettings;

/** Runs samples through a montage and the estimators, as the pipeline does. */
public final class Rig {
  public static final FitSettings POWER_LAW =
      new FitSettings(
          2,
          40,
          10,
          Model.POWER_LAW,
          FitSettings.Floor.OFF,
          FitSettings.Mains.OFF,
          0,
          RollOff.NONE);

  /** A copy of an estimate; equal only to one with the same bits. */
  public record Row(
      double timeS,
      Quality quality,
      double cleanShare,
      double exponent,
      double exponentSe,
      double amplitudeLog10) {
    static Row of(double timeS, WindowEstimate e) {
      return new Row(
          timeS, e.quality, e.cleanShare, e.fit.exponent, e.fit.exponentSe, e.fit.amplitudeLog10);
    }
  }

  private Rig() {}

  public static List<Channel> labelled(String... labels) {
    return IntStream.range(0, labels.length).mapToObj(i -> Channel.unplaced(labels[i], i)).toList();
  }

  public static List<Channel> numbered(int count) {
    return labelled(IntStream.rangeClosed(1, count).mapToObj(i -> "ch" + i).toArray(String[]::new));
  }

  /** One channel's samples, unscreened, as a block. */
  public static Block block(double[] uv, int from, int to) {
    Block block = new Block(1, to - from);
    System.arraycopy(uv, from, block.uv[0], 0, to - from);
    block.firstSample = from;
    block.count = to - from;
    return block;
  }

  /** All the samples after a montage, as one block. */
  public static Block screened(Montage montage, double[]... uv) {
    Block block = new Block(montage.channels().size(), uv[0].length);
    montage.apply(uv, uv[0].length, block);
    return block;
  }

  /** One channel's windows, without a montage. */
  public static List<Row> windows(WindowSettings settings, double[] uv) {
    return windows(Montage.Kind.NONE, numbered(1), settings, () -> uv.length, uv).get(0);
  }

  /** Every channel's windows, from blocks of the given sizes. */
  public static List<List<Row>> windows(
      Montage.Kind kind,
      List<Channel> electrodes,
      WindowSettings settings,
      IntSupplier sizes,
      double[]... uv) {
    Montage montage = Montage.of(kind, electrodes, 0, settings.rateHz(), settings.scalp());
    int channels = montage.channels().size();
    List<List<Row>> rows = new ArrayList<>();
    List<WindowEstimator> estimators = new ArrayList<>();
    for (int c = 0; c < channels; c++) {
      rows.add(new ArrayList<>());
      estimators.add(new WindowEstimator(settings, POWER_LAW, 1));
    }
    Block block = new Block(channels, uv[0].length);
    for (int from = 0; from < uv[0].length; from += block.count) {
      int start = from;
      int count = Math.min(sizes.getAsInt(), uv[0].length - from);
      montage.apply(
          Arrays.stream(uv)
              .map(row -> Arrays.copyOfRange(row, start, start + count))
              .toArray(double[][]::new),
          count,
          block);
      block.firstSample = from;
      for (int c = 0; c < channels; c++) {
        List<Row> own = rows.get(c);
        estimators
            .get(c)
            .push(
                block,
                c,
                true,
                e -> own.add(Row.of(settings.grid().endOf(own.size()) / settings.rateHz(), e)));
      }
    }
    return rows;
  }

  /** The windows that end from one time to another. */
  public static List<Row> between(List<Row> rows, double fromS, double toS) {
    return rows.stream().filter(row -> row.timeS >= fromS && row.timeS <= toS).toList();
  }
}
