package undertone.spectra.fit;

/** The spectrum's mean logarithm over steps of a quarter octave or more: its outline. */
final class Octaves {
  private static final double STEP = Math.log(2) / 4;
  private static final int MIN_BINS = 2;

  final double[] logHz;
  final double[] logPower;
  final double[] variance;

  /** Each step's first bin, and after the last step its end. */
  final int[] start;

  int count;

  Octaves(int capacity) {
    logHz = new double[capacity];
    logPower = new double[capacity];
    variance = new double[capacity];
    start = new int[capacity + 1];
  }

  void measure(Observation data) {
    double[] at = data.band.logHz;
    double top = at[data.to - 1];
    // The steps are laid from the top, so that the last one is whole.
    count = 0;
    int from = data.from;
    while (from < data.to) {
      double edge = top - STEP * Math.floor((top - at[from]) / STEP - 1e-6);
      int to = from;
      int used = 0;
      while (to < data.to && (at[to] <= edge + 1e-9 || used < MIN_BINS)) {
        used += (int) data.weight[to++];
      }
      if (used > 0) {
        add(data, from, to, used);
      }
      from = to;
    }
    start[count] = data.to;
  }

  private void add(Observation data, int from, int to, int used) {
    double sumHz = 0;
    double sum = 0;
    double product = 1;
    for (int i = from; i < to; i++) {
      if (data.weight[i] > 0) {
        sumHz += data.band.logHz[i];
        product *= data.power[i];
        if (product < 1e-100 || product > 1e100) {
          sum += Math.log(product);
          product = 1;
        }
      }
    }
    logHz[count] = sumHz / used;
    logPower[count] = (sum + Math.log(product)) / used + data.noiseDeviance() / 2;
    double perBin = (1 + 0.6 / data.segments) / data.segments;
    variance[count] = perBin * Math.min(1, data.binsPerValue / used);
    start[count++] = from;
  }
}
