package undertone.dashboards.metrics;

import java.util.Locale;

/** A gauge whose series come and go with what is known. Its name is promised to users. */
enum GaugeFamily {
  EXPONENT("Exponent x of the broadband, as in 1/f^x: by default its mean slope across the band."),
  EXPONENT_SE("Standard error of the exponent."),
  AMPLITUDE_LOG10("Log10 of the broadband alone in uV^2/Hz, at the amplitude-at frequency."),
  AMPLITUDE_SE("Standard error of the log10 amplitude."),
  KNEE_HZ("Frequency below which the broadband flattens. Only for a model with a knee."),
  FLOOR_LOG10("Log10 of the white floor in uV^2/Hz: amplifier noise and muscle."),
  INHIBITORY_LOG10("Log10 of the synaptic model's inhibitory amplitude."),
  INHIBITORY_SE("Standard error of the log10 inhibitory amplitude."),
  EXCITATORY_LOG10("Log10 of the synaptic model's excitatory amplitude."),
  EXCITATORY_SE("Standard error of the log10 excitatory amplitude."),
  EI_RATIO_LOG10("Log10 of excitatory over inhibitory amplitude, where the band can part them."),
  EI_RATIO_SE("Standard error of the log10 ratio of excitation to inhibition."),
  BROADBAND_DB("Broadband power against its baseline, from the short spectra."),
  QUALITY("1 for the quality of the channel's latest window, which the label names."),
  RHYTHM_POWER_UV2("Power of the rhythms centred in a band, above the broadband, in uV^2."),
  RHYTHM_HEIGHT_DB("Height of the band's tallest rhythm over the broadband."),
  RHYTHM_CENTRE_HZ("Centre frequency of the band's tallest rhythm."),
  SUPPRESSION_RATIO("Share of the last minute in which the EEG was suppressed."),
  DELTA_UV2("Power from 1 to 4 Hz, broadband included, in uV^2."),
  THETA_UV2("Power from 4 to 8 Hz, broadband included, in uV^2."),
  ALPHA_UV2("Power from 8 to 13 Hz, broadband included, in uV^2."),
  BETA_UV2("Power from 13 to 30 Hz, broadband included, in uV^2."),
  SPECTRAL_EDGE_HZ("Frequency under which 95% of the power from 1 to 30 Hz lies."),
  AEEG_LOW_UV("Lower margin of the amplitude-integrated EEG, in uV."),
  AEEG_HIGH_UV("Upper margin of the amplitude-integrated EEG, in uV."),
  ALPHA_DELTA_RATIO("Power from 8 to 13 Hz over power from 1 to 4 Hz."),
  POWER_ASYMMETRY("(Left - right) / (left + right) of the power of the channel's pair."),
  EXPONENT_ASYMMETRY("Left exponent minus right exponent of the channel's pair."),
  RHYTHMIC_HZ("Waves a second of a train that dominates the signal. Absent without one."),
  LONG_RANGE("A measure of the slow fluctuations of a series, such as its DFA exponent."),
  LONG_RANGE_SCALE_SECONDS("Shortest and longest scale that every channel's measure covers."),
  TASK_BROADBAND_RATIO("Broadband power in condition A over condition B."),
  TASK_ACTIVE("1 where the channel's change is marked as real, allowing for repeated looks."),
  TASK_TRIALS("Trials so far on one side of a contrast."),
  STREAM_UP("1 while the stream delivers samples; 0 while it is lost, silent, paused or over."),
  CHANNELS("Channels analysed, after the montage."),
  DECLARED_RATE_HZ("Sampling rate that the source declares."),
  MEASURED_RATE_HZ("Sampling rate measured from the time stamps."),
  RECORDER_FAULT("1 while the recorder cannot write all that it is given."),
  ALARM_ACTIVE("1 while the alarm's condition holds, acknowledged or not."),
  ALARM_UNACKNOWLEDGED("1 while the alarm is active and nobody has acknowledged it."),
  ALARM_CHANNELS("Channels for which the alarm's condition holds.");

  final String metricName = "undertone_" + name().toLowerCase(Locale.ROOT);
  final String help;

  GaugeFamily(String help) {
    this.help = help;
  }
}
