package undertone.spectra.window;

import java.math.BigDecimal;
import java.math.MathContext;
import undertone.spectra.BadInputException;
import undertone.spectra.fit.FitSettings;
import undertone.spectra.results.Bins;
import undertone.spectra.signal.WindowGrid;
import undertone.spectra.welch.SegmentGrid;
import undertone.spectra.welch.SegmentSpectra;

/**
 * How a signal is cut into windows, and each window into Welch segments. Every length is rounded to
 * whole samples. Impossible settings are refused by name.
 *
 * @param scalp whether the electrodes are on the scalp, where muscle is judged
 */
public record WindowSettings(
    double rateHz, double windowS, double segmentS, double hopS, boolean scalp) {
  private static final int MIN_SEGMENT_SAMPLES = 8;
  private static final int MAX_SEGMENT_SAMPLES = 1 << 20;
  private static final int MAX_SAMPLES = 1 << 30;

  // A channel keeps a spectrum for each segment of its window: these hold it to 8 MiB.
  private static final int MAX_SEGMENTS = 1 << 13;
  private static final int MAX_KEPT_VALUES = 1 << 21;

  public WindowSettings {
    if (!(rateHz > 0 && Double.isFinite(rateHz))) {
      throw new BadInputException("the sampling rate must be above zero, not " + show(rateHz));
    }
    long window = samples("window", windowS, rateHz, MIN_SEGMENT_SAMPLES, MAX_SAMPLES);
    long segment = samples("segment", segmentS, rateHz, MIN_SEGMENT_SAMPLES, MAX_SEGMENT_SAMPLES);
    samples("hop", hopS, rateHz, 1, MAX_SAMPLES);
    if (segment > window) {
      throw new BadInputException(
          "segment (%s s) is longer than window (%s s): shorten segment or lengthen window"
              .formatted(show(segmentS), show(windowS)));
    }
  }

  /** Without judging muscle. */
  public WindowSettings(double rateHz, double windowS, double segmentS, double hopS) {
    this(rateHz, windowS, segmentS, hopS, false);
  }

  /** When windows fall due. */
  public WindowGrid grid() {
    return new WindowGrid((int) Math.round(windowS * rateHz), (int) Math.round(hopS * rateHz));
  }

  public int segmentSamples() {
    return (int) Math.round(segmentS * rateHz);
  }

  /** The bins of a window's spectrum: those inside the fit's band. */
  public Bins bins(FitSettings fit) {
    Bins bins = SegmentSpectra.binsIn(rateHz, segmentSamples(), fit.lowHz(), fit.highHz());
    if (bins.count() == 0) {
      throw new BadInputException(
          "band %s-%s Hz holds no frequency of a %s s segment at %s Hz: change band or segment"
              .formatted(show(fit.lowHz()), show(fit.highHz()), show(segmentS), show(rateHz)));
    }
    requireBounded(bins);
    return bins;
  }

  /** About how much memory one channel's samples and spectra take. */
  public long bytesPerChannel(FitSettings fit) {
    long spectra = (lattice().perWindow() + 6L) * bins(fit).count() * Float.BYTES;
    return spectra + (long) segmentSamples() * Double.BYTES;
  }

  SegmentGrid lattice() {
    return SegmentGrid.welch(grid(), segmentSamples());
  }

  private void requireBounded(Bins bins) {
    int segments = lattice().perWindow();
    int most = Math.min(MAX_SEGMENTS, MAX_KEPT_VALUES / bins.count());
    if (segments > most) {
      double neededHopS = 1.1 * windowS / most;
      String remedy =
          neededHopS <= segmentS / 2
              ? "lengthen hop to " + show(neededHopS, 2) + " s or more, or shorten window"
              : "shorten window";
      throw new BadInputException(
          "window (%s s) with hop %s s and segment %s s would keep %s spectra a channel, and the limit is %s: %s"
              .formatted(show(windowS), show(hopS), show(segmentS), segments, most, remedy));
    }
  }

  private static long samples(String name, double seconds, double rateHz, int least, int most) {
    long samples = Math.round(seconds * rateHz);
    if (samples < least || samples > most) {
      throw new BadInputException(
          "%s must be from %s to %s s at %s Hz, not %s"
              .formatted(
                  name, show(least / rateHz), show(most / rateHz), show(rateHz), show(seconds)));
    }
    return samples;
  }

  private static String show(double value) {
    return show(value, 5);
  }

  private static String show(double value, int digits) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value)
            .round(new MathContext(digits))
            .stripTrailingZeros()
            .toPlainString()
        : Double.toString(value);
  }
}
