package undertone.models;

import static undertone.models.Parameter.number;

import java.util.List;

/**
 * The scalp spectrum of synchronous spikes: Brake and Khadra's Eqs. 6 and 7, transformed.
 *
 * <p>The paper takes a spike's own spectrum from simulated cells in a head model, and gives no
 * formula. A biphasic waveform stands in for it here, placed and scaled by three statements of the
 * paper: it peaks near 100 Hz; an 80 Hz rhythm equals the paralysed trend when rate times
 * correlation is 0.1; and unsynchronised firing at 100 a second reaches a floor of 1e-4 uV^2/Hz.
 */
final class SpikeRhythm {
  static final SpectrumModel MODEL =
      new SpectrumModel(
          "spike-rhythm",
          "what synchronous spikes add to scalp EEG (Brake and Khadra, Eqs. 6 and 7)",
          "uV^2/Hz",
          List.of(
              number("rhythm", "160", 0, 1e5, "the rhythm, in Hz; 0 for aperiodic synchrony"),
              number("rate", "1", 0, 1000, "the mean firing rate, in spikes a second"),
              number("correlation", "0.2", 0, 1, "between neighbouring cells"),
              number("jitter", "11.3", 0, 1e4, "the width of the cross-correlation, in ms"),
              number("spike-peak", "100", 1, 1e4, "where one spike's spectrum peaks, in Hz"),
              number("synchronous", "0.052", 0, 1e6, "uV^2/Hz there, per rate x correlation"),
              number("asynchronous", "1e-6", 0, 1e6, "uV^2/Hz there, per rate")),
          SpikeRhythm::of);

  private SpikeRhythm() {}

  private static Spectrum of(Values values) {
    double rhythmHz = values.number("rhythm");
    double jitterS = values.seconds("jitter");
    double peakHz = values.number("spike-peak");
    double rate = values.number("rate");
    double together = rate * values.number("correlation") * values.number("synchronous");
    double apart = rate * values.number("asynchronous");
    return hz -> {
      double waveform = 2 / (hz / peakHz + peakHz / hz);
      double detuning = Math.PI * (hz - rhythmHz) * jitterS;
      return waveform * waveform * (apart + together * Math.exp(-2 * detuning * detuning));
    };
  }
}
