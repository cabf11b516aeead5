package undertone.spectra.results;

/** One channel's readout from one short spectrum. Mutable and reused: copy what you keep. */
public final class ReadoutEstimate {
  public static final int MAX_MOTIFS = 4;

  public Quality quality = Quality.SKIPPED;

  /** Broadband power against the baseline; NaN where unknown. */
  public double broadbandDb = Double.NaN;

  /** How much of the calibration has been gathered, from 0 to 1. */
  public double calibrated;

  public int motifCount;

  /** Each motif's height over the broadband, against the baseline, in the calibration's order. */
  public final double[] motifDb = new double[MAX_MOTIFS];

  /** True where {@link #spectrumUv2PerHz} holds a clean spectrum, which contrasts need. */
  public boolean hasSpectrum;

  /** The short spectrum, at the stream's readout bins. */
  public final float[] spectrumUv2PerHz;

  public ReadoutEstimate(int bins) {
    spectrumUv2PerHz = new float[bins];
  }

  /** Withholds every value, for the given reason. */
  public void withhold(Quality reason) {
    quality = reason;
    broadbandDb = Double.NaN;
    motifCount = 0;
    hasSpectrum = false;
  }

  public void write(Packed out) {
    write(out, true);
  }

  /** With its spectrum, if it has one, or without. */
  public void write(Packed out, boolean withSpectrum) {
    out.put(quality.code()).put(broadbandDb).put(calibrated).put(motifCount);
    for (int i = 0; i < motifCount; i++) {
      out.put(motifDb[i]);
    }
    out.put(spectrumUv2PerHz, withSpectrum && hasSpectrum ? spectrumUv2PerHz.length : 0);
  }

  public void read(Packed in) {
    quality = Quality.ofCode((byte) in.get());
    broadbandDb = in.get();
    calibrated = in.get();
    motifCount = (int) in.get();
    for (int i = 0; i < motifCount; i++) {
      motifDb[i] = in.get();
    }
    hasSpectrum = in.get(spectrumUv2PerHz) > 0;
  }
}
