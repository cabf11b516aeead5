package undertone.spectra.readout;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import undertone.spectra.results.Packed;
import undertone.spectra.results.ReadoutEstimate;

/** Copies of all that a readout gives. */
public final class Trace {
  public final List<ReadoutEstimate> estimates = new ArrayList<>();
  final Readout readout;
  private final ReadoutSettings settings;

  Trace(ReadoutSettings settings) {
    this.settings = settings;
    readout = new Readout(settings);
  }

  public static Trace of(ReadoutSettings settings, Cortex signal) {
    return new Trace(settings).feed(signal, 0, Double.POSITIVE_INFINITY, 256);
  }

  Trace feed(Cortex signal, double fromS, double toS, int blockSamples) {
    signal.feed(readout, fromS, toS, blockSamples, this::keep);
    return this;
  }

  private void keep(ReadoutEstimate lent) {
    Packed packed = new Packed();
    lent.write(packed);
    ReadoutEstimate copy = new ReadoutEstimate(settings.bins().count());
    copy.read(packed.at(0));
    estimates.add(copy);
  }

  public double endS(int index) {
    return settings.grid().endOf(index) / settings.rateHz();
  }

  ReadoutEstimate at(double endS) {
    return estimates.get((int) settings.grid().dueBy(Math.round(endS * settings.rateHz())) - 1);
  }

  double[] db() {
    return estimates.stream().mapToDouble(estimate -> estimate.broadbandDb).toArray();
  }

  /** The mean broadband over the readouts that end in a stretch of time. */
  double meanDb(double fromS, double toS) {
    return mean(endS -> endS >= fromS && endS <= toS, estimate -> estimate.broadbandDb);
  }

  double mean(DoublePredicate ofEndS, ToDoubleFunction<ReadoutEstimate> value) {
    return IntStream.range(0, estimates.size())
        .filter(i -> ofEndS.test(endS(i)))
        .mapToDouble(i -> value.applyAsDouble(estimates.get(i)))
        .average()
        .orElseThrow();
  }
}
