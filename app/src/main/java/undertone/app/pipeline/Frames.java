package undertone.app.pipeline;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import undertone.app.settings.Plan;
import undertone.app.slices.Slice;
import undertone.app.slices.SliceResults;
import undertone.spectra.bedside.Asymmetry;
import undertone.spectra.results.BedsideEstimate;
import undertone.spectra.results.Frame;
import undertone.spectra.results.Packed;
import undertone.spectra.results.Quality;
import undertone.spectra.results.ReadoutEstimate;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.WindowEstimate;
import undertone.spectra.signal.WindowGrid;

/** Turns the slices' packed results, channel by channel, into frames of every channel, by time. */
final class Frames {
  private final List<Slice> slices;
  private final double rateHz;
  private final Series<WindowEstimate> windows;
  private final Series<ReadoutEstimate> readouts;
  private final Series<BedsideEstimate> bedside;
  private final boolean measuresBedside;
  private final Asymmetry asymmetry;

  private record Series<T>(
      WindowGrid grid,
      Frame<T> frame,
      Function<SliceResults, int[]> places,
      BiConsumer<T, Packed> read,
      BiConsumer<T, Quality> withhold,
      Consumer<ResultListener> news) {}

  Frames(Plan plan, List<Slice> slices) {
    this.slices = slices;
    StreamDescription stream = plan.description();
    rateHz = stream.rateHz();
    Frame<WindowEstimate> window = Frame.ofWindows(stream);
    Frame<ReadoutEstimate> readout = Frame.ofReadouts(stream);
    windows =
        new Series<>(
            plan.spec().windows().grid(),
            window,
            results -> results.windowAt,
            WindowEstimate::read,
            WindowEstimate::withhold,
            listener -> listener.windows(window));
    readouts =
        new Series<>(
            plan.spec().readouts().grid(),
            readout,
            results -> results.readoutAt,
            ReadoutEstimate::read,
            ReadoutEstimate::withhold,
            listener -> listener.readouts(readout));
    Frame<BedsideEstimate> measures = Frame.ofBedside(stream);
    bedside =
        new Series<>(
            plan.spec().bedside().grid(),
            measures,
            results -> results.bedsideAt,
            BedsideEstimate::read,
            BedsideEstimate::withhold,
            listener -> listener.bedside(measures));
    measuresBedside = plan.spec().bedside().apply();
    asymmetry = new Asymmetry(stream);
  }

  /** Tells every frame that falls due in the batch, in time order. */
  void unpack(Batch batch, Consumer<Consumer<ResultListener>> tell) {
    long end = batch.block.firstSample + batch.block.count;
    long window = windows.grid.dueBy(batch.block.firstSample);
    long readout = readouts.grid.dueBy(batch.block.firstSample);
    long second = bedside.grid.dueBy(batch.block.firstSample);
    while (true) {
      long secondEnd = measuresBedside ? bedside.grid.endOf(second) : Long.MAX_VALUE;
      long next =
          Math.min(secondEnd, Math.min(windows.grid.endOf(window), readouts.grid.endOf(readout)));
      if (next > end) {
        return;
      } else if (next == readouts.grid.endOf(readout)) {
        tell.accept(fill(readouts, readout++, batch));
      } else if (next == windows.grid.endOf(window)) {
        tell.accept(fill(windows, window++, batch));
      } else {
        Consumer<ResultListener> news = fill(bedside, second++, batch);
        asymmetry.comparePower(bedside.frame.channels);
        // Before a run's first window, the frame holds the last run's.
        if (window > 0) {
          asymmetry.compareExponents(bedside.frame.channels, windows.frame.channels);
        }
        tell.accept(news);
      }
    }
  }

  private <T> Consumer<ResultListener> fill(Series<T> series, long index, Batch batch) {
    Frame<T> frame = series.frame;
    long end = series.grid.endOf(index);
    frame.timeS = batch.runStartS + end / rateHz;
    frame.sourceStampS =
        batch.lastStampS - (batch.block.firstSample + batch.block.count - end) / rateHz;
    frame.arrivalNanos = batch.arrivalNanos;
    for (int s = 0; s < slices.size(); s++) {
      Slice slice = slices.get(s);
      SliceResults results = batch.results(slice);
      int[] places = series.places.apply(results);
      for (int i = 0; i < slice.count(); i++) {
        T estimate = frame.channels.get(slice.first() + i);
        if (results.absence == Quality.OK) {
          series.read.accept(estimate, results.packed().at(places[i]));
          places[i] = results.packed().position();
        } else {
          series.withhold.accept(estimate, results.absence);
        }
      }
    }
    return series.news;
  }
}
