package undertone.models;

import static undertone.models.Parameter.choice;
import static undertone.models.Parameter.number;

import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;

/** Pettersen, Lindén, Tetzlaff and Einevoll 2014, Eqs. 42 to 45. */
final class BallAndStick implements Spectrum {
  /** Correlated input of equal density cancels exactly; what is left below this is rounding. */
  private static final double CANCELLED = 1e-20;

  static final SpectrumModel MODEL =
      new SpectrumModel(
          "ball-and-stick",
          "a passive soma and dendrite under noisy input (Pettersen et al. 2014)",
          "relative to one input's power",
          List.of(
              choice("output", "what is measured", "current", "dipole", "voltage"),
              number("soma-density", "1", 0, 1000, "inputs on the soma, relative to the paper's"),
              number("dendrite-density", "1", 0, 1000, "likewise, on the dendrite"),
              number("coherence", "0", 0, 1, "between inputs: 0 uncorrelated, 1 correlated"),
              number("inputs", "12566", 1, 1e9, "on one length constant of dendrite at density 1"),
              new Parameter(
                  "position",
                  "distributed",
                  "a single input instead, this many length constants from the soma",
                  0,
                  100,
                  List.of("distributed", "soma")),
              number("input-exponent", "0", 0, 4, "colours the input as f^-x: 1 pink, 2 brown"),
              number("synapse", "0", 0, 1e4, "colours it with a synapse's decay time, in ms"),
              number("length", "1", 0.01, 100, "L, the dendrite's length in length constants"),
              number("soma", "0.2", 1e-3, 1000, "B, the soma's conductance over the dendrite's"),
              number("tau", "30", 1e-3, 1e4, "the membrane time constant, in ms")),
          BallAndStick::new);

  private final Function<Stick, Stick.Transfer> output;
  private final boolean singleAtSoma;
  private final double position;
  private final double length;
  private final double somaShare;
  private final double tauS;
  private final double somaInputs;
  private final double inputsPerLength;
  private final double coherence;
  private final double inputExponent;
  private final double synapseS;

  private BallAndStick(Values values) {
    output =
        switch (values.text("output")) {
          case "current" -> Stick::current;
          case "dipole" -> Stick::dipole;
          default -> Stick::voltage;
        };
    singleAtSoma = values.is("position", "soma");
    position = values.number("position");
    length = values.number("length");
    if (position > length) {
      throw values.refusal("position", "on the dendrite, whose length is " + values.text("length"));
    }
    somaShare = values.number("soma");
    tauS = values.seconds("tau");
    somaInputs = values.number("inputs") * somaShare * values.number("soma-density");
    inputsPerLength = values.number("inputs") * values.number("dendrite-density");
    coherence = values.number("coherence");
    inputExponent = values.number("input-exponent");
    synapseS = values.seconds("synapse");
  }

  @Override
  public double power(double frequencyHz) {
    Stick stick = new Stick(new Complex(1, 2 * Math.PI * frequencyHz * tauS), length, somaShare);
    double input =
        Math.pow(frequencyHz, -inputExponent) * FilterShapes.lowPass(frequencyHz, synapseS);
    return input * gain(output.apply(stick));
  }

  private double gain(Stick.Transfer transfer) {
    if (singleAtSoma) {
      return Stick.power(transfer.atSoma());
    }
    if (!Double.isNaN(position)) {
      return Stick.power(transfer.at(position));
    }
    double apart =
        somaInputs * Stick.power(transfer.atSoma()) + inputsPerLength * transfer.summedPower();
    Complex somatic = transfer.atSoma().multiply(somaInputs);
    double together = Stick.power(somatic.add(transfer.sum().multiply(inputsPerLength)));
    boolean cancels = together < CANCELLED * Stick.power(somatic);
    return (1 - coherence) * apart + (cancels ? 0 : coherence * together);
  }
}
