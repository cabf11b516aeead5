package undertone.spectra.results;

import java.util.List;

/** The conventional bands, which keep the number of per-rhythm series bounded. */
public record RhythmBand(String name, double lowHz, double highHz) {
  public static final List<RhythmBand> ALL =
      List.of(
          new RhythmBand("delta", 0, 4),
          new RhythmBand("theta", 4, 8),
          new RhythmBand("alpha", 8, 13),
          new RhythmBand("beta", 13, 30),
          new RhythmBand("gamma", 30, 60),
          new RhythmBand("high_gamma", 60, Double.POSITIVE_INFINITY));

  /** Whether any of it lies between two frequencies. */
  public boolean overlaps(double fromHz, double toHz) {
    return highHz > fromHz && lowHz < toHz;
  }

  /** The place in {@link #ALL} of the band that holds a frequency. */
  public static int indexOf(double frequencyHz) {
    int index = 0;
    while (index < ALL.size() - 1 && frequencyHz >= ALL.get(index).highHz) {
      index++;
    }
    return index;
  }
}
