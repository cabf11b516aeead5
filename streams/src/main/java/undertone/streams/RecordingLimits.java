package undertone.streams;

/** The largest recordings that are read. Each bounds memory; docs/formats.md lists them. */
public final class RecordingLimits {
  public static final int CHANNELS = 16_384;
  public static final int MARKERS = 500_000;
  public static final int MARKER_CHARS = 16 << 20;
  public static final int RUNS = 500_000;
  public static final double DURATION_S = 1e9;
  public static final String RATES = "a rate lies between 0.000001 Hz and 10 MHz";

  private RecordingLimits() {}

  public static boolean isRate(double rateHz) {
    return rateHz >= 1e-6 && rateHz <= 1e7;
  }
}
