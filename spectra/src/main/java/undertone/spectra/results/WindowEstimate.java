package undertone.spectra.results;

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

  public void write(Packed out) {
    write(out, true);
  }

  /** With its spectrum, if it has one, or without. */
  public void write(Packed out, boolean withSpectrum) {
    out.put(quality.code()).put(cleanShare).put(suppressedShare);
    fit.write(out);
    out.put(spectrumUv2PerHz, withSpectrum && hasSpectrum ? spectrumUv2PerHz.length : 0);
  }

  public void read(Packed in) {
    quality = Quality.ofCode((byte) in.get());
    cleanShare = in.get();
    suppressedShare = in.get();
    fit.read(in);
    hasSpectrum = in.get(spectrumUv2PerHz) > 0;
  }
}
