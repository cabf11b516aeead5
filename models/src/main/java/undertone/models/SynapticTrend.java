package undertone.models;

import static undertone.models.Parameter.number;

import java.util.List;
import undertone.spectra.results.Synapses;

/** Brake and Khadra's Eq. 9. Its amplitudes are logarithms, for time constants in seconds. */
final class SynapticTrend {
  static final SpectrumModel MODEL =
      new SpectrumModel(
          "synaptic",
          "inhibitory and excitatory synapses, plus a floor (Brake and Khadra, Eq. 9)",
          "uV^2/Hz",
          List.of(
              number("inhibitory", "3.6", -20, 20, "log10 of the inhibitory amplitude"),
              number("inhibitory-rise", "4", 1e-3, 1e4, "in ms"),
              number("inhibitory-decay", "20", 1e-3, 1e4, "in ms"),
              number("excitatory", "4.6", -20, 20, "log10 of the excitatory one; 3.3 in paralysis"),
              number("excitatory-rise", "1", 1e-3, 1e4, "in ms"),
              number("excitatory-decay", "3", 1e-3, 1e4, "in ms"),
              number("floor", "0.001", 0, 1e30, "amplifier and muscle noise, in uV^2/Hz")),
          SynapticTrend::of);

  private SynapticTrend() {}

  private static Spectrum of(Values values) {
    Spectrum inhibitory = synapse(values, "inhibitory");
    Spectrum excitatory = synapse(values, "excitatory");
    double floor = values.number("floor");
    return hz -> inhibitory.power(hz) + excitatory.power(hz) + floor;
  }

  private static Spectrum synapse(Values values, String kind) {
    double riseS = values.seconds(kind + "-rise");
    double decayS = values.seconds(kind + "-decay");
    if (riseS >= decayS) {
      throw values.refusal(kind + "-rise", "less than " + kind + "-decay");
    }
    double amplitude = Math.pow(10, values.number(kind));
    return hz -> amplitude * Synapses.shape(hz, riseS, decayS);
  }
}
