package undertone.spectra.results;

import java.nio.ByteBuffer;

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

  /** The most that {@link #write} can put. */
  public int maxBytes() {
    return 3 + Double.BYTES * (2 + MAX_MOTIFS) + Float.BYTES * spectrumUv2PerHz.length;
  }

  public void write(ByteBuffer out) {
    write(out, true);
  }

  /** With its spectrum, if it has one, or without. */
  public void write(ByteBuffer out, boolean withSpectrum) {
    out.put(quality.code()).putDouble(broadbandDb).putDouble(calibrated).put((byte) motifCount);
    for (int i = 0; i < motifCount; i++) {
      out.putDouble(motifDb[i]);
    }
    Packing.putOptional(out, withSpectrum && hasSpectrum, spectrumUv2PerHz);
  }

  public void read(ByteBuffer in) {
    quality = Quality.ofCode(in.get());
    broadbandDb = in.getDouble();
    calibrated = in.getDouble();
    motifCount = in.get();
    for (int i = 0; i < motifCount; i++) {
      motifDb[i] = in.getDouble();
    }
    hasSpectrum = Packing.getOptional(in, spectrumUv2PerHz);
  }
}
