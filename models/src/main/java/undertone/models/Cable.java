package undertone.models;

import static undertone.models.Parameter.choice;
import static undertone.models.Parameter.number;

import java.util.List;
import org.apache.commons.math3.complex.Complex;

/** The soma's potential in Bédard and Destexhe's cable, whose capacitor takes time to charge. */
final class Cable implements Spectrum {
  static final SpectrumModel MODEL =
      new SpectrumModel(
          "cable",
          "the soma's potential with a non-ideal membrane capacitor (Bedard and Destexhe)",
          "relative to one input's power at 0 Hz in an endless cable",
          List.of(
              number(
                  "maxwell", "0.3", 0, 1000, "the Maxwell time over tau; 0 is the standard cable"),
              new Parameter(
                  "position",
                  "distributed",
                  "the source's distance from the soma, in um",
                  0,
                  1e5,
                  List.of("distributed")),
              choice("sources", "how distributed sources relate", "uncorrelated", "correlated"),
              number("tau", "5", 1e-3, 1e4, "the membrane time constant, in ms"),
              number("synapse", "10", 0, 1e4, "the synaptic decay time, in ms; 0 for white input"),
              number("length", "500", 1, 1e5, "the dendrite's length, in um"),
              number("lambda", "353.5", 1, 1e5, "the length constant, in um"),
              number("diameter", "2", 0.01, 1000, "the dendrite's, in um"),
              number("soma-radius", "7.5", 0, 1000, "in um")),
          Cable::new);

  private final double tauS;
  private final double maxwellS;
  private final double synapseS;
  private final double length;
  private final double position;
  private final double somaShare;
  private final boolean correlated;

  private Cable(Values values) {
    if (values.number("position") > values.number("length")) {
      throw values.refusal(
          "position", "on the cable, which ends at " + values.text("length") + " um");
    }
    double lambdaUm = values.number("lambda");
    double radiusUm = values.number("soma-radius");
    tauS = values.seconds("tau");
    maxwellS = values.number("maxwell") * tauS;
    synapseS = values.seconds("synapse");
    length = values.number("length") / lambdaUm;
    position = values.number("position") / lambdaUm;
    somaShare = 4 * radiusUm * radiusUm / (values.number("diameter") * lambdaUm);
    correlated = values.is("sources", "correlated");
  }

  @Override
  public double power(double frequencyHz) {
    double omega = 2 * Math.PI * frequencyHz;
    Complex kappaSquared =
        new Complex(0, omega * tauS).divide(new Complex(1, omega * maxwellS)).add(1);
    return FilterShapes.lowPass(frequencyHz, synapseS)
        * gain(new Stick(kappaSquared, length, somaShare).voltage());
  }

  private double gain(Stick.Transfer transfer) {
    if (!Double.isNaN(position)) {
      return Stick.power(transfer.at(position));
    }
    return correlated
        ? Stick.power(transfer.sum().divide(length))
        : transfer.summedPower() / length;
  }
}
