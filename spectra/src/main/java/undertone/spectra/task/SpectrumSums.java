package undertone.spectra.task;

/** Sums of clean pooled spectra, by channel. */
final class SpectrumSums {
  /** A channel sits out a trial of which less than this share was clean. */
  private static final double CLEAN_SHARE_NEEDED = 0.5;

  private final int bands;
  private final double[] sums;
  private final int[] clean;
  private int slices;

  SpectrumSums(int channels, int bands) {
    this.bands = bands;
    sums = new double[channels * bands];
    clean = new int[channels];
  }

  SpectrumSums(SpectrumSums other) {
    bands = other.bands;
    sums = other.sums.clone();
    clean = other.clean.clone();
    slices = other.slices;
  }

  void add(float[] power) {
    slices++;
    for (int channel = 0; channel < clean.length; channel++) {
      if (!Float.isNaN(power[channel * bands])) {
        clean[channel]++;
        for (int i = channel * bands; i < (channel + 1) * bands; i++) {
          sums[i] += power[i];
        }
      }
    }
  }

  boolean isEmpty() {
    return slices == 0;
  }

  /** How many clean spectra a channel has; 0 where they are too few to stand for the trial. */
  int usable(int channel) {
    return clean[channel] >= CLEAN_SHARE_NEEDED * slices ? clean[channel] : 0;
  }

  float[] means() {
    float[] means = new float[sums.length];
    for (int channel = 0; channel < clean.length; channel++) {
      for (int i = channel * bands; i < (channel + 1) * bands; i++) {
        means[i] = (float) (sums[i] / clean[channel]);
      }
    }
    return means;
  }
}
