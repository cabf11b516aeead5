package undertone.app.pipeline;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import undertone.app.settings.Plan;
import undertone.spectra.results.Frame;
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

  private record Series<T>(
      WindowGrid grid,
      Frame<T> frame,
      Function<SliceResults, int[]> places,
      BiConsumer<T, ByteBuffer> read,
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
  }

  /** Tells every frame that falls due in the batch, in time order. */
  void unpack(Batch batch, Consumer<Consumer<ResultListener>> tell) {
    long end = batch.block.firstSample + batch.block.count;
    long window = windows.grid.dueBy(batch.block.firstSample);
    long readout = readouts.grid.dueBy(batch.block.firstSample);
    while (Math.min(windows.grid.endOf(window), readouts.grid.endOf(readout)) <= end) {
      if (readouts.grid.endOf(readout) <= windows.grid.endOf(window)) {
        tell.accept(fill(readouts, readout++, batch));
      } else {
        tell.accept(fill(windows, window++, batch));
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
          series.read.accept(estimate, results.bytes().position(places[i]));
          places[i] = results.bytes().position();
        } else {
          series.withhold.accept(estimate, results.absence);
        }
      }
    }
    return series.news;
  }
}
