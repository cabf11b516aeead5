package undertone.spectra.results;

import java.util.Arrays;

/** One channel's bedside measures at one second. Mutable and reused: copy what you keep. */
public final class BedsideEstimate {
  /** The time between two estimates, before it is rounded to whole samples. */
  public static final double PERIOD_S = 1;

  /** Where the spectrum is given: from 1 to 30 Hz, whatever the fit's band. */
  public static final Bins BINS = new Bins(2, 59, 0.5);

  private static final int MEASURES = BedsideMeasure.ALL.size();

  /** OK, SUPPRESSION or RHYTHMIC where there are values; otherwise why there are none. */
  public Quality quality = Quality.SKIPPED;

  /** True where {@link #spectrumUv2PerHz} belongs to this estimate. */
  public boolean hasSpectrum;

  /** The spectrum of the last 8 s as they were, bursts and artefacts included. */
  public final float[] spectrumUv2PerHz = new float[BINS.count()];

  private final float[] values = new float[MEASURES];

  public BedsideEstimate() {
    withhold(Quality.SKIPPED);
  }

  /** NaN where it is not known. */
  @SuppressWarnings("EnumOrdinal")
  public double get(BedsideMeasure measure) {
    return values[measure.ordinal()];
  }

  @SuppressWarnings("EnumOrdinal")
  public void set(BedsideMeasure measure, double value) {
    values[measure.ordinal()] = Float.isFinite((float) value) ? (float) value : Float.NaN;
  }

  /** Withholds every value, for the given reason. */
  public void withhold(Quality reason) {
    quality = reason;
    hasSpectrum = false;
    Arrays.fill(values, Float.NaN);
  }

  public void write(Packed out) {
    out.put(quality.code());
    out.put(values, values.length);
    out.put(spectrumUv2PerHz, hasSpectrum ? spectrumUv2PerHz.length : 0);
  }

  public void read(Packed in) {
    quality = Quality.ofCode((byte) in.get());
    in.get(values);
    hasSpectrum = in.get(spectrumUv2PerHz) > 0;
  }
}
