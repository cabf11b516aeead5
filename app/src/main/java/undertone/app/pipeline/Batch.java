package undertone.app.pipeline;

import java.util.List;
import undertone.app.slices.Slice;
import undertone.app.slices.SliceResults;
import undertone.spectra.signal.Block;

/**
 * A block on its way through a stream's pipeline, with room for its results. Batches are pooled:
 * the ingest actor fills one, each worker writes only its own slice's results, and the supervisor
 * hands it back.
 */
public final class Batch {
  public final Block block;

  /** Grows by one whenever a new calibration is asked for. */
  public int calibrationEpoch;

  /** True on a last, empty batch: an unfinished calibration is to use what there is. */
  public boolean finishCalibration;

  final SliceResults[] results;

  /** True where the block only stands in for the samples of a short gap. */
  boolean bridge;

  double runStartS;
  double lastStampS;
  long arrivalNanos;
  int slicesAwaited;

  Batch(int channels, int capacitySamples, List<Slice> slices) {
    block = new Block(channels, capacitySamples);
    results =
        slices.stream().map(slice -> new SliceResults(slice.count())).toArray(SliceResults[]::new);
  }

  public SliceResults results(Slice slice) {
    return results[slice.index()];
  }
}
