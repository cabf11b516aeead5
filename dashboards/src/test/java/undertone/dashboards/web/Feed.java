package undertone.dashboards.web;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import undertone.dashboards.StreamControls;
import undertone.spectra.results.BedsideEstimate;
import undertone.spectra.results.BedsideMeasure;
import undertone.spectra.results.Bins;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Frame;
import undertone.spectra.results.Quality;
import undertone.spectra.results.ReadoutEstimate;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.WindowEstimate;

/** Stands where the pipeline would: gives results that a test chooses, and notes the commands. */
final class Feed implements StreamControls, StreamControls.Transport {
  static final double HOP_S = 0.25;
  static final int RATE_HZ = 400;
  static final Bins BINS = new Bins(0, 161, 1);

  final StreamDescription description;
  final List<String> commands = new CopyOnWriteArrayList<>();
  final Frame<WindowEstimate> windows;
  final Frame<ReadoutEstimate> readouts;
  final Frame<BedsideEstimate> bedside;

  /** A test that takes this hangs whatever asks for the transport. */
  final Semaphore responsive = new Semaphore(1);

  volatile boolean replay = true;
  volatile double timeS;
  final double[][] uv;

  /** Channel {@code i} has an exponent of 2 + i/10, a 10 Hz rhythm, and a readout of i dB. */
  Feed(String name, List<String> labels) {
    List<StreamDescription.Channel> channels =
        IntStream.range(0, labels.size())
            .mapToObj(i -> StreamDescription.Channel.unplaced(labels.get(i), i))
            .toList();
    description =
        new StreamDescription(
            name,
            RATE_HZ,
            channels,
            0,
            4,
            HOP_S,
            0.5,
            HOP_S,
            2,
            128,
            10,
            BINS,
            BINS,
            Map.of("band", "2-128"));
    windows = new Frame<>(labels.stream().map(label -> new WindowEstimate(BINS.count())).toList());
    readouts =
        new Frame<>(labels.stream().map(label -> new ReadoutEstimate(BINS.count())).toList());
    bedside = new Frame<>(labels.stream().map(label -> new BedsideEstimate()).toList());
    uv = new double[labels.size()][(int) (HOP_S * RATE_HZ)];
    for (int channel = 0; channel < labels.size(); channel++) {
      set(channel, 2 + channel / 10.0);
      Arrays.setAll(uv[channel], i -> 30 * Math.sin(2 * Math.PI * 12 * i / RATE_HZ));
    }
  }

  synchronized void set(int channel, double exponent) {
    WindowEstimate window = windows.channels.get(channel);
    Fit fit = window.fit;
    window.quality = fit.quality = Quality.OK;
    fit.exponent = exponent;
    fit.exponentSe = 0.05;
    fit.amplitudeLog10 = 1.5;
    fit.amplitudeSe = 0.02;
    fit.amplitudeAtHz = description.amplitudeAtHz();
    fit.floorLog10 = -2;
    fit.lowHz = description.bandLowHz();
    fit.highHz = description.bandHighHz();
    fit.rhythmCount = 1;
    fit.centreHz[0] = 10;
    fit.widthHz[0] = 2;
    fit.heightDb[0] = 9;
    fit.addBump(10, 1, 0.9 * Math.log(10));
    fit.powerUv2[0] = 400;
    window.hasSpectrum = true;
    for (int bin = 1; bin < BINS.count(); bin++) {
      window.spectrumUv2PerHz[bin] = (float) fit.totalAt(BINS.frequencyHz(bin));
    }
    ReadoutEstimate readout = readouts.channels.get(channel);
    readout.quality = Quality.OK;
    readout.broadbandDb = channel;
    readout.calibrated = 1;
    readout.motifCount = 1;
    readout.motifDb[0] = -3;
    BedsideEstimate measured = bedside.channels.get(channel);
    measured.quality = Quality.OK;
    measured.set(BedsideMeasure.SUPPRESSION_RATIO, 0);
    measured.set(BedsideMeasure.AEEG_LOW_UV, 8);
    measured.set(BedsideMeasure.AEEG_HIGH_UV, 20);
    measured.hasSpectrum = true;
    Arrays.fill(measured.spectrumUv2PerHz, 10);
  }

  synchronized void caution(int channel, Quality reason) {
    windows.channels.get(channel).quality = reason;
  }

  synchronized void withhold(int channel, Quality reason) {
    windows.channels.get(channel).withhold(reason);
    readouts.channels.get(channel).withhold(reason);
    bedside.channels.get(channel).withhold(reason);
  }

  /** One hop of samples and results. */
  synchronized void step(ResultListener... listeners) {
    windows.timeS = readouts.timeS = bedside.timeS = timeS + HOP_S;
    for (ResultListener listener : listeners) {
      listener.samples(timeS, uv, uv[0].length);
      listener.readouts(readouts);
      listener.windows(windows);
      if (bedside.timeS % BedsideEstimate.PERIOD_S == 0) {
        listener.bedside(bedside);
      }
    }
    timeS = windows.timeS;
  }

  @Override
  public void calibrate() {
    commands.add("calibrate");
  }

  @Override
  public void mark(String label) {
    commands.add("mark " + label);
  }

  @Override
  public void note(String text) {
    commands.add("note " + text);
  }

  @Override
  public void exclude(int channel, boolean excluded) {
    commands.add((excluded ? "exclude " : "include ") + channel);
  }

  @Override
  public Optional<Transport> transport() {
    responsive.acquireUninterruptibly();
    responsive.release();
    return replay ? Optional.of(this) : Optional.empty();
  }

  @Override
  public void pause(boolean paused) {
    commands.add(paused ? "pause" : "resume");
  }

  @Override
  public void seek(double toS) {
    commands.add("seek " + toS);
  }

  @Override
  public void speed(double factor) {
    commands.add("speed " + factor);
  }

  @Override
  public double speed() {
    return 1;
  }

  @Override
  public double durationS() {
    return 600;
  }
}
