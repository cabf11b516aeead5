package undertone.app.reproduce;

import static undertone.app.reproduce.Claim.Basis.CLOSED_FORM;
import static undertone.app.reproduce.Claim.Basis.SIMULATION;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import undertone.dashboards.plot.Axis;
import undertone.dashboards.plot.Html;
import undertone.dashboards.plot.Pen;
import undertone.dashboards.plot.Plot;
import undertone.models.ModelCatalog;
import undertone.models.Spectrum;
import undertone.models.Values;
import undertone.models.neuron.LinearFiring;
import undertone.models.neuron.SlowChannels;
import undertone.models.signals.SeededRandom;
import undertone.spectra.longrange.Fluctuations;
import undertone.spectra.longrange.ScalingCurve;

/** A neuron whose firing is correlated over days, though it forgets its input in minutes. */
final class Soudry {
  private static final int PULSES_A_SECOND = 20;
  private static final int LONG_RUN_S = 48 * 3600;
  private static final int REDUCED_NEURONS = 6;

  /** The paper's power law starts at about 0.01 Hz. */
  private static final double POWER_LAW_FROM_S = 100;

  private static final int STEPPED_NEURONS = 300;
  private static final int STEP_S = 200;

  private final PaperComparison found = new PaperComparison("Soudry", "Soudry and Meir");
  private final Spectrum linear =
      new LinearFiring(Values.of("", SlowChannels.PARAMETERS, Map.of()));
  private final long seed;

  private Soudry(long seed) {
    this.seed = seed;
  }

  static PaperComparison run(long seed, boolean fullForDays, Consumer<String> progress) {
    Soudry paper = new Soudry(seed);
    paper.adaptation(fullForDays ? 1500 : 400);
    paper.days("reduced", REDUCED_NEURONS, ignored -> {});
    paper.theory();
    paper.memory();
    if (fullForDays) {
      paper.days("full", 1, progress);
    }
    return paper.found;
  }

  private SlowChannels neuron(int use, int index, String... assignments) {
    Values values =
        Values.of("", SlowChannels.PARAMETERS, ModelCatalog.assignments(List.of(assignments)));
    return SlowChannels.of(values, new SeededRandom(seed, use, index));
  }

  private static double firing(SlowChannels neuron, int pulses) {
    int spikes = 0;
    for (int pulse = 0; pulse < pulses; pulse++) {
      spikes += neuron.pulse() ? 1 : 0;
    }
    return (double) spikes / pulses;
  }

  /** Both forms from rest. Without the slow channels' noise, only the reduction parts them. */
  private void adaptation(int durationS) {
    int stretchS = 100;
    double[] timesS =
        IntStream.range(0, durationS / stretchS).mapToDouble(i -> (i + 0.5) * stretchS).toArray();
    SlowChannels fullNeuron = neuron(0, 0, "form=full", "channels=1e12");
    SlowChannels reducedNeuron = neuron(0, 1, "channels=1e12");
    double[] full =
        Arrays.stream(timesS).map(t -> firing(fullNeuron, stretchS * PULSES_A_SECOND)).toArray();
    double[] reduced =
        Arrays.stream(timesS).map(t -> firing(reducedNeuron, stretchS * PULSES_A_SECOND)).toArray();
    double worst =
        IntStream.range(0, full.length)
            .mapToDouble(i -> Math.abs(full[i] - reduced[i]))
            .max()
            .orElseThrow();
    found.add(
        SIMULATION.within(
            "full less reduced firing, worst of " + durationS + " s", 0, worst, 0.03));
    found.notes.add(
        "From rest, the full neuron still fires on %s of the pulses after %s s, since its slowest channels take hours to settle. The two-day runs start settled."
            .formatted(Html.number(full[full.length - 1], 2), durationS));
    found
        .figure("Firing from rest", Axis.linear("Time (s)"), Axis.linear("Share of pulses"))
        .line("full", timesS, full, Pen.dots(0))
        .line("reduced", timesS, reduced, Pen.solid(1));
  }

  private void days(String form, int neurons, Consumer<String> progress) {
    List<Fluctuations> all = new ArrayList<>();
    double share = 0;
    for (int index = 0; index < neurons; index++) {
      SlowChannels neuron = neuron(1, index, "form=" + form, "start=settled");
      Fluctuations counts = new Fluctuations(1);
      for (int second = 1; second <= LONG_RUN_S; second++) {
        double now = firing(neuron, PULSES_A_SECOND);
        counts.add(now * PULSES_A_SECOND);
        share += now / LONG_RUN_S / neurons;
        if (second % (4 * 3600) == 0) {
          progress.accept("the " + form + " neuron has run " + second / 3600 + " of 48 hours");
        }
      }
      all.add(counts);
    }
    double exponent =
        all.stream()
            .mapToDouble(counts -> slope(counts.periodogramCurve()))
            .average()
            .orElseThrow();
    found.add(SIMULATION.within(form + ", two days: share of pulses that fire", 0.4, share, 0.05));
    found.add(SIMULATION.within(form + ", two days: exponent of the firing", 1.4, exponent, 0.2));
    found.add(
        SIMULATION.within(
            form + ", two days: exponent less Eq. 8's",
            0,
            exponent - linearExponent(all.get(0).periodogramCurve()),
            0.2));
    measures(form, all.get(0));
  }

  /** The linear theory's exponent over the scales of a measured curve. */
  private double linearExponent(ScalingCurve measured) {
    return slope(
        new ScalingCurve(
            measured.points().stream()
                .map(
                    p ->
                        new ScalingCurve.Point(
                            p.scaleS(), linear.power(1 / p.scaleS()), p.boxes(), 0))
                .toList()));
  }

  private void theory() {
    double exponent = Math.log10(linear.power(1e-5) / linear.power(1e-2)) / 3;
    found.add(CLOSED_FORM.within("Eq. 8: mean exponent, 0.00001-0.01 Hz", 1.4, exponent, 0.2));
    found.notes.add(
        "The firing is a power law over days, but a shallower one than published. The paper's own"
            + " linear theory (Eq. 8), given its parameters, agrees with our simulation. Without"
            + " feedback the exponent would be 1 + nu = 1.5. The paper allows 0.1 for the"
            + " feedback (Eq. 29); over these frequencies it and the spikes' own noise take about 0.6.");
  }

  /** Every octave weighs the same, as on the paper's logarithmic axes. */
  private static double slope(ScalingCurve curve) {
    SimpleRegression line = new SimpleRegression();
    for (ScalingCurve.Point point : curve.between(POWER_LAW_FROM_S, LONG_RUN_S).points()) {
      line.addData(Math.log(point.scaleS()), Math.log(point.value()) + point.logBias());
    }
    return line.getSlope();
  }

  private void measures(String form, Fluctuations counts) {
    Plot plot =
        found.figure(
            "Two days of one " + form + " neuron's spike counts",
            Axis.log("Scale (s)"),
            Axis.log("Measure"));
    draw(plot, "periodogram", counts.periodogramCurve());
    double[] scalesS =
        counts.periodogramCurve().points().stream()
            .mapToDouble(ScalingCurve.Point::scaleS)
            .toArray();
    double[] theory =
        Arrays.stream(scalesS)
            .map(s -> PULSES_A_SECOND * PULSES_A_SECOND * linear.power(1 / s))
            .toArray();
    plot.line("Eq. 8", scalesS, theory, Pen.dashed(0));
    draw(plot, "DFA", counts.dfaCurve());
    draw(plot, "Fano factor", counts.fanoCurve());
    draw(plot, "Allan factor", counts.allanCurve());
    draw(plot, "CV", counts.cvCurve());
  }

  private static void draw(Plot plot, String name, ScalingCurve curve) {
    plot.line(
        name,
        curve.points().stream().mapToDouble(ScalingCurve.Point::scaleS).toArray(),
        curve.points().stream().mapToDouble(ScalingCurve.Point::value).toArray());
  }

  /** Slows the pulses of many settled neurons by a tenth, and times their mean answer. */
  private void memory() {
    int binPulses = PULSES_A_SECOND / 2;
    double periodS = 1.1 / PULSES_A_SECOND;
    double before = 0;
    double[] after = new double[(int) (STEP_S / periodS / binPulses)];
    for (int index = 0; index < STEPPED_NEURONS; index++) {
      SlowChannels neuron = neuron(2, index, "start=settled");
      before += firing(neuron, STEP_S * PULSES_A_SECOND) / STEPPED_NEURONS;
      neuron.setPeriodS(periodS);
      for (int bin = 0; bin < after.length; bin++) {
        after[bin] += firing(neuron, binPulses) / STEPPED_NEURONS;
      }
    }
    double last = Arrays.stream(after, after.length / 2, after.length).average().orElseThrow();
    // The area between a first-order response and its end is the step times the time constant.
    double area =
        Arrays.stream(after, 0, after.length / 4).map(share -> last - share).sum()
            * binPulses
            * periodS;
    found.add(
        SIMULATION.withinFactor(
            "memory of the input, 1 / corner frequency (s)",
            100,
            2 * Math.PI * area / (last - before),
            3));
    double[] timesS =
        IntStream.range(0, after.length)
            .mapToDouble(bin -> (bin + 0.5) * binPulses * periodS)
            .toArray();
    found
        .figure(
            "Firing after the pulses slow by a tenth",
            Axis.linear("Time (s)"),
            Axis.linear("Share of pulses"))
        .line("mean of " + STEPPED_NEURONS + " neurons", timesS, after)
        .level(before);
  }
}
