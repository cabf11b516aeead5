package undertone.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import undertone.spectra.fit.FitSettings;
import undertone.spectra.fit.Fitter;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Model;
import undertone.spectra.welch.SegmentOverlap;
import undertone.spectra.window.WindowEstimator;

/** The fit alone, on the spectra of sliding windows. Warm fits include their share of reviews. */
@SuppressWarnings("NullAway.Init") // Set by JMH, and in its set-up.
public class FitBenchmark extends Stage {
  private static final int SEGMENTS = 25;

  @Param({"POWER_LAW", "AUTO"})
  public Model model;

  private final List<double[]> spectra = new ArrayList<>();
  private final Fit fit = new Fit();
  private Fitter fitter;
  private double segments;
  private double binFactor;
  private int turn;

  @Setup
  public void measureSpectra() {
    FitSettings settings = Workload.fit(model);
    int segmentSamples = Workload.WINDOWS.segmentSamples();
    Workload workload = new Workload();
    WindowEstimator estimator = new WindowEstimator(Workload.WINDOWS, settings, 1);
    while (spectra.size() < Workload.HOPS) {
      estimator.push(workload.next(), 0, true, window -> keep(window.spectrumUv2PerHz));
    }
    SegmentOverlap overlap = new SegmentOverlap(segmentSamples, Workload.HOP_SAMPLES);
    segments = overlap.effectiveSegments(SEGMENTS);
    binFactor = overlap.binFactor(SEGMENTS);
    fitter =
        new Fitter(
            settings,
            Workload.WINDOWS.bins(settings),
            segmentSamples,
            Workload.RATE_HZ,
            Workload.WINDOWS.windowS() / Workload.WINDOWS.hopS());
  }

  @Benchmark
  public double warm() {
    turn = (turn + 1) % spectra.size();
    fitter.fit(spectra.get(turn), segments, binFactor, fit);
    return fit.exponent;
  }

  @Benchmark
  public double cold() {
    fitter.reset();
    return warm();
  }

  private void keep(float[] spectrum) {
    spectra.add(IntStream.range(0, spectrum.length).mapToDouble(i -> spectrum[i]).toArray());
  }
}
