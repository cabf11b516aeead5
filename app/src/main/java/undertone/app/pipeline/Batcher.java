package undertone.app.pipeline;

import java.util.Arrays;
import java.util.List;
import undertone.app.settings.Plan;
import undertone.spectra.montage.Montage;
import undertone.spectra.results.Marker;
import undertone.spectra.signal.WindowGrid;
import undertone.streams.SourceEvent;

/**
 * Gathers a source's chunks, whatever their size, into referenced blocks. Live, a block leaves as
 * soon as it completes a window or a readout; otherwise when it is full.
 */
final class Batcher {
  /** Where batches and events go, in order. */
  interface Out {
    void batch(Batch batch);

    void event(SourceEvent event) throws InterruptedException;
  }

  private final Credit credit;
  private final Out out;
  private final boolean live;
  private final double rateHz;
  private final int[] sourceChannels;
  private final List<String> labels;
  private final Montage montage;
  private final WindowGrid windows;
  private final WindowGrid readouts;
  private final double[][] staged;

  private int stagedCount;
  private long sentInRun;
  private boolean bridges;
  private double runStartS;
  private double sourceAheadS;
  private double lastStampS = Double.NaN;
  private long arrivalNanos;
  private int calibrationEpoch;

  Batcher(Plan plan, Credit credit, boolean live, Out out) {
    this.credit = credit;
    this.out = out;
    this.live = live;
    rateHz = plan.spec().rateHz();
    sourceChannels = plan.sourceChannels().stream().mapToInt(Integer::intValue).toArray();
    labels = plan.labels();
    montage = plan.newMontage();
    windows = plan.spec().windows().grid();
    readouts = plan.spec().readouts().grid();
    staged = new double[sourceChannels.length][credit.blockSamples];
  }

  /** The time of the next sample. */
  private double nowS() {
    return runStartS + (sentInRun + stagedCount) / rateHz;
  }

  /** The same as the source and its recording count it: a bridge is a whole number of samples. */
  double sourceNowS() {
    return nowS() + sourceAheadS;
  }

  /** Ends the run for good, as when a replay is moved. */
  void breakRun() throws InterruptedException {
    flush();
    bridges = false;
  }

  /**
   * Goes on from a time. A gap that is shorter than a window becomes missing samples, so that only
   * the segments which touch it are lost. After any other break the windows fill anew.
   */
  void resumeAt(SourceEvent.RunStart start) throws InterruptedException {
    flush();
    out.event(start);
    long missing = Math.round((start.timeS() - nowS()) * rateHz);
    if (!bridges || sentInRun == 0 || missing < 1 || missing >= windows.lengthSamples()) {
      runStartS = start.timeS();
      sentInRun = 0;
      sourceAheadS = 0;
      montage.restart();
      bridges = true;
      return;
    }
    while (missing > 0) {
      missing -= sendMissing(missing);
    }
    sourceAheadS = start.timeS() - nowS();
  }

  private int sendMissing(long most) throws InterruptedException {
    int count = (int) Math.min(most, credit.blockSamples);
    for (double[] channel : staged) {
      Arrays.fill(channel, 0, count, Double.NaN);
    }
    stagedCount = count;
    lastStampS += count / rateHz;
    arrivalNanos = System.nanoTime();
    sendStaged(true);
    return count;
  }

  void add(SourceEvent.Samples samples) throws InterruptedException {
    for (int from = 0; from < samples.count(); ) {
      int taken = Math.min(samples.count() - from, credit.blockSamples - stagedCount);
      for (int i = 0; i < staged.length; i++) {
        System.arraycopy(samples.uv()[sourceChannels[i]], from, staged[i], stagedCount, taken);
      }
      from += taken;
      stagedCount += taken;
      lastStampS = samples.lastStampS() - (samples.count() - from) / rateHz;
      arrivalNanos = samples.arrivalNanos();
      if (stagedCount == credit.blockSamples
          || (live && (completes(windows) || completes(readouts)))) {
        sendStaged(false);
      }
    }
  }

  /** Carries out an action between two samples. One that is not known is from a later release. */
  void act(Marker action) throws InterruptedException {
    flush();
    String label = action.label();
    if (label.equals(Actions.CALIBRATE)) {
      calibrationEpoch++;
    } else {
      Actions.excludeOrInclude(label, labels, montage);
    }
  }

  /** What is staged waited for the source, and not for the analysis: its age is no lag. */
  void flush() throws InterruptedException {
    arrivalNanos = System.nanoTime();
    sendStaged(false);
  }

  private void sendStaged(boolean bridge) throws InterruptedException {
    if (stagedCount == 0) {
      return;
    }
    Batch batch = take();
    batch.bridge = bridge;
    montage.apply(staged, stagedCount, batch.block);
    send(batch);
    for (String warning : montage.drainWarnings()) {
      out.event(new SourceEvent.Warning(warning));
    }
  }

  void finishCalibration() throws InterruptedException {
    flush();
    Batch batch = take();
    batch.finishCalibration = true;
    send(batch);
  }

  private boolean completes(WindowGrid grid) {
    return grid.dueBy(sentInRun + stagedCount) > grid.dueBy(sentInRun);
  }

  private Batch take() throws InterruptedException {
    Batch batch = credit.takeBatch();
    batch.finishCalibration = false;
    return batch;
  }

  private void send(Batch batch) {
    batch.block.firstSample = sentInRun;
    batch.block.count = stagedCount;
    batch.runStartS = runStartS;
    batch.lastStampS = lastStampS;
    batch.arrivalNanos = arrivalNanos;
    batch.calibrationEpoch = calibrationEpoch;
    sentInRun += stagedCount;
    stagedCount = 0;
    out.batch(batch);
  }
}
