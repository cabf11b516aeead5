package undertone.spectra.results;

import java.nio.ByteBuffer;

/** One channel's result for one window. Mutable and reused: copy what you keep. */
public final class WindowEstimate {
  /** Where it has no values, the fit is cleared. */
  public Quality quality = Quality.SKIPPED;

  public final Fit fit = new Fit();

  /** The share of the window's segments that were free of artefacts. */
  public double cleanShare;

  /** The share of the window in which the EEG was suppressed; NaN where that is not known. */
  public double suppressedShare = Double.NaN;

  /** True where {@link #spectrumUv2PerHz} belongs to this window: not every window carries one. */
  public boolean hasSpectrum;

  /** The measured Welch spectrum, at the stream's spectrum bins. */
  public final float[] spectrumUv2PerHz;

  public WindowEstimate(int bins) {
    spectrumUv2PerHz = new float[bins];
  }

  /** Withholds every value, for the given reason. */
  public void withhold(Quality reason) {
    quality = reason;
    cleanShare = 0;
    suppressedShare = Double.NaN;
    hasSpectrum = false;
    fit.clear();
  }

  /** The most that {@link #write} can put. */
  public int maxBytes() {
    return 2 + 2 * Double.BYTES + Fit.MAX_BYTES + Float.BYTES * spectrumUv2PerHz.length;
  }

  public void write(ByteBuffer out) {
    write(out, true);
  }

  /** With its spectrum, if it has one, or without. */
  public void write(ByteBuffer out, boolean withSpectrum) {
    out.put(quality.code()).putDouble(cleanShare).putDouble(suppressedShare);
    fit.write(out);
    Packing.putOptional(out, withSpectrum && hasSpectrum, spectrumUv2PerHz);
  }

  public void read(ByteBuffer in) {
    quality = Quality.ofCode(in.get());
    cleanShare = in.getDouble();
    suppressedShare = in.getDouble();
    fit.read(in);
    hasSpectrum = Packing.getOptional(in, spectrumUv2PerHz);
  }
}
