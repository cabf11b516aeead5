package undertone.app.cluster;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import undertone.app.pipeline.Batch;
import undertone.app.pipeline.Workers;
import undertone.app.slices.SliceAnalysis;
import undertone.app.slices.SliceResults;
import undertone.spectra.readout.Calibration;
import undertone.spectra.results.Quality;
import undertone.spectra.signal.Block;

/** Analyses a slice on the node that owns it, while no worker of the cluster answers. */
final class StandIn {
  private final Workers.Job job;
  private final Map<Integer, Calibration> calibrations;
  private @Nullable SliceAnalysis analysis;
  private int calibrationEpoch;
  private long samplesInEpoch;
  private boolean behind;

  /** The calibrations are the link's, which keeps them up to date. */
  StandIn(Workers.Job job, int calibrationEpoch, Map<Integer, Calibration> calibrations) {
    this.job = job;
    this.calibrations = calibrations;
    this.calibrationEpoch = calibrationEpoch;
  }

  /** Fills in a batch's results. The first time, the blocks before it fill the windows. */
  void analyse(Batch batch, Iterable<byte[]> before) {
    SliceResults results = batch.results(job.slice());
    try {
      SliceAnalysis own = analysis == null ? start(before) : analysis;
      analysis = own;
      own.enterEpoch(batch.calibrationEpoch);
      own.push(batch.block, job.slice().first(), results.wanted, results);
    } catch (RuntimeException fault) {
      analysis = null;
      results.reset(Quality.SKIPPED);
      job.fault().accept(fault);
    }
    samplesInEpoch =
        batch.block.count + (batch.calibrationEpoch == calibrationEpoch ? samplesInEpoch : 0);
    calibrationEpoch = batch.calibrationEpoch;
    behind = !results.wanted;
  }

  private SliceAnalysis start(Iterable<byte[]> before) {
    int channels = job.slice().count();
    SliceAnalysis started = new SliceAnalysis(job.spec(), channels, calibrationEpoch, calibrations);
    SliceResults unwanted = new SliceResults(channels);
    Block block = null;
    for (byte[] bytes : before) {
      block = BlockBytes.read(bytes, channels, block);
      started.push(block, 0, false, unwanted);
    }
    return started;
  }

  /** A calibration that is under way would start again elsewhere, so it is waited for a while. */
  boolean canHandOver() {
    return behind
        || samplesInEpoch == 0
        || samplesInEpoch > 2 * job.spec().calibrateS() * job.spec().rateHz()
        || calibrations.size() == job.slice().count();
  }
}
