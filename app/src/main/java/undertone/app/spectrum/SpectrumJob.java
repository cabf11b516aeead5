package undertone.app.spectrum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import undertone.app.settings.FitSpec;
import undertone.app.settings.Layers;
import undertone.app.settings.Planner;
import undertone.app.settings.Range;
import undertone.app.settings.Settings;
import undertone.app.spectrum.SpectrumFile.Raw;
import undertone.spectra.BadInputException;
import undertone.spectra.fit.Averaging;
import undertone.spectra.fit.FitSettings;
import undertone.spectra.fit.GivenSpectrum;

/** Fits a file's spectra under the user's settings. What the user left open adapts to the file. */
public final class SpectrumJob {
  private static final double MAX_SECONDS = 1e7;

  private final Layers layers;
  private final Settings settings;
  private final @Nullable PowerScale scale;
  private final List<String> warnings = new ArrayList<>();

  /** The averaging is told only by flags: in a settings file, its keys describe live analysis. */
  private final Averaging averaging;

  public SpectrumJob(
      Layers layers, @Nullable PowerScale scale, boolean hasSegment, boolean hasWindow) {
    this.layers = layers;
    this.scale = scale;
    settings = layers.with(layers.preset(List.of()));
    if (hasWindow && !hasSegment) {
      throw new BadInputException("--window needs --segment too: give the length of both");
    }
    if (!hasSegment) {
      averaging = Averaging.UNKNOWN;
    } else {
      double segmentS = settings.number("segment", 1e-4, MAX_SECONDS);
      averaging =
          hasWindow
              ? Averaging.welch(segmentS, settings.number("window", segmentS, MAX_SECONDS))
              : Averaging.hann(segmentS);
    }
  }

  public List<String> warnings() {
    return warnings.stream().distinct().toList();
  }

  public FittedSpectrum fit(Raw raw) {
    double[] hz = raw.frequencyHz();
    String unit = settings.is("unit", "auto") ? null : settings.text("unit");
    double[] uv2PerHz = PowerScale.densities(raw, scale, unit, warnings);
    if (hz[0] < 0) {
      warnings.add("negative frequencies are left out: double a two-sided spectrum's amplitude");
    }
    Range band = band(hz);
    FitSettings fit = FitSpec.read(settings, band, amplitudeAtHz(band)).settings();
    GivenSpectrum.Result result = new GivenSpectrum(fit, hz, averaging).fit(uv2PerHz);
    if (!result.fit().quality.hasValues()) {
      warnings.add(raw.label() + " has no fit: too few of its values in the band are above zero");
    }
    double[] restored = new double[hz.length];
    Arrays.setAll(restored, i -> uv2PerHz[i] / fit.rollOff().powerGain(hz[i]));
    return new FittedSpectrum(raw.label(), hz, restored, result.fit(), result.averaging());
  }

  private Range band(double[] hz) {
    Range asked = Range.band(settings);
    Range held =
        new Range(Arrays.stream(hz).filter(f -> f > 0).findFirst().orElse(0), hz[hz.length - 1]);
    Range both = new Range(Math.max(asked.from(), held.from()), Math.min(asked.to(), held.to()));
    if (!layers.chose("band") && both.to() < 2 * both.from()) {
      warnings.add("the whole file is fitted, %s Hz: choose with --band".formatted(held.text()));
      return held;
    }
    if (both.to() <= both.from()) {
      throw settings.refusal("band", "within the file's frequencies, " + held.text() + " Hz");
    }
    if (!layers.chose("band") && held.to() > 2 * asked.to()) {
      warnings.add("only %s Hz is fitted: choose with --band".formatted(both.text()));
    } else if (layers.chose("band")
        && (both.from() > 1.1 * asked.from() || 1.1 * both.to() < asked.to())) {
      warnings.add("the file holds only %s Hz of the band".formatted(both.text()));
    }
    return both;
  }

  private double amplitudeAtHz(Range band) {
    double hz = Planner.amplitudeAtHz(settings);
    return layers.chose("amplitude-at") || band.holds(hz) ? hz : Math.sqrt(band.from() * band.to());
  }
}
