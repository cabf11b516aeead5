package undertone.spectra.bedside;

import undertone.spectra.screening.RecentMedian;

/** One channel's amplitude-integrated EEG. A sine at 10 Hz reads as its size from peak to peak. */
final class AmplitudeEeg {
  private static final double LOW_HZ = 2;
  private static final double HIGH_HZ = 15;

  /** With this corner the gain rises by about 12 dB a decade across the band. */
  private static final double RISE_ENDS_HZ = 12;

  private static final double CALIBRATED_HZ = 10;
  private static final double SPAN_S = 15;
  private static final double LEAST_S = 3;

  private final Filter filter;
  private final double scale;
  private final RecentMedian envelopes = new RecentMedian(ChannelMeter.cells(SPAN_S));
  private double sum;
  private double lastSum = Double.NaN;

  AmplitudeEeg(double rateHz, int cellSamples) {
    filter =
        new Filter(
            Filter.highPass(LOW_HZ / rateHz, Filter.Q2),
            Filter.shelf(LOW_HZ / rateHz, RISE_ENDS_HZ / rateHz),
            Filter.lowPass(HIGH_HZ / rateHz, Filter.Q4_FIRST),
            Filter.lowPass(HIGH_HZ / rateHz, Filter.Q4_SECOND));
    // A rectified sine's mean is its peak-to-peak size over pi.
    scale = Math.PI / Math.sqrt(filter.powerGain(CALIBRATED_HZ / rateHz)) / (2 * cellSamples);
  }

  /** Takes the first so many samples, which are spent. */
  void add(double[] uv, int count) {
    filter.apply(uv, count);
    for (int i = 0; i < count; i++) {
      sum += Math.abs(uv[i]);
    }
  }

  /** The envelope is the mean over two cells, which is one wave at the band's low end. */
  void endCell(boolean live) {
    if (live && !Double.isNaN(lastSum)) {
      envelopes.add(scale * (lastSum + sum));
    }
    lastSum = live ? sum : Double.NaN;
    sum = 0;
  }

  void reset() {
    filter.reset();
    envelopes.clear();
    lastSum = Double.NaN;
    sum = 0;
  }

  /** The envelope that a share of the last 15 s stayed under; NaN where too little is known. */
  double marginUv(double share) {
    return envelopes.count() < ChannelMeter.cells(LEAST_S) ? Double.NaN : envelopes.quantile(share);
  }
}
