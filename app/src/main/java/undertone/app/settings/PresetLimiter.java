package undertone.app.settings;

import com.typesafe.config.ConfigFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import undertone.spectra.BadInputException;
import undertone.streams.ChannelInfo;
import undertone.streams.SignalInfo;
import undertone.streams.channels.DeclaredFilters;
import undertone.streams.channels.Labels;

/** Fits a preset's values to the stream and to the user's own values, which are never changed. */
final class PresetLimiter {
  /** Anti-aliasing filters bend the spectrum above about this share of the sampling rate. */
  private static final double CLEAN_SHARE_OF_RATE = 0.4;

  /** A declared filter still bends the spectrum this many times inside its corner. */
  private static final double LOW_PASS_MARGIN = 1.5;

  private static final double HIGH_PASS_MARGIN = 2;

  /** Removing a segment's mean spoils the bins below this one. */
  private static final double FIRST_GOOD_BIN = 2;

  /** An exponent needs at least this ratio between the band's ends. */
  private static final double LEAST_SPAN = 3;

  private final Layers layers;
  private final Settings settings;
  private final SignalInfo info;
  private final DeclaredFilters filters;
  private final List<String> notices;
  private final Map<String, Object> adapted = new HashMap<>();

  private PresetLimiter(Layers layers, Settings settings, SignalInfo info, List<String> notices) {
    this.layers = layers;
    this.settings = settings;
    this.info = info;
    filters = DeclaredFilters.of(info, info.channels());
    this.notices = notices;
  }

  /**
   * Every setting for a stream, with no choice left open that depends on it.
   *
   * @param info with the analysed channels alone, since no other's filter counts
   */
  static Settings adapt(Layers layers, String preset, SignalInfo info, List<String> notices) {
    PresetLimiter adapter = new PresetLimiter(layers, layers.with(preset), info, notices);
    adapter.adapted.put("preset", preset);
    adapter.amplitude(adapter.band(adapter.lengths()));
    adapter.mains();
    return Settings.of(
        ConfigFactory.parseMap(adapter.adapted, "the defaults for this stream")
            .withFallback(adapter.settings.config()));
  }

  /** Returns the segment's length. */
  private double lengths() {
    double windowS = Planner.seconds(settings, "window");
    double segmentS = Planner.seconds(settings, "segment");
    if (!layers.chose("segment")) {
      double neededS = layers.chose("band") ? FIRST_GOOD_BIN / Range.band(settings).from() : 0;
      segmentS = Math.max(segmentS, neededS);
      if (layers.chose("window") && segmentS > windowS / 2) {
        segmentS = Math.min(windowS, Math.max(windowS / 2, neededS));
      }
      adapted.put("segment", segmentS);
    }
    if (!layers.chose("window")) {
      adapted.put("window", Math.max(windowS, 2 * segmentS));
    }
    return segmentS;
  }

  private Range band(double segmentS) {
    Range asked = Range.band(settings);
    if (layers.chose("band")) {
      warnOfFilters(asked);
      return asked;
    }
    Range band =
        new Range(
            Math.max(asked.from(), FIRST_GOOD_BIN / segmentS),
            Math.min(asked.to(), Math.floor(CLEAN_SHARE_OF_RATE * info.rateHz())));
    if (band.to() < LEAST_SPAN * asked.from()) {
      throw new BadInputException(
          "a rate of %s Hz is too slow for the band %s Hz: set a lower --band, with a longer --segment"
              .formatted(Settings.plain(info.rateHz()), asked.text()));
    }
    if (band.to() < LEAST_SPAN * band.from()) {
      throw new BadInputException(
          "segments of %s s are too short for the band %s Hz: it needs a --window and --segment of at least %s s"
              .formatted(
                  Settings.plain(segmentS),
                  asked.text(),
                  Settings.plain(FIRST_GOOD_BIN / asked.from())));
    }
    band = clearOfFilters(band);
    if (!band.equals(asked)) {
      notices.add(
          "fitting %s Hz, not %s Hz, to suit the rate, the segment and the declared filters"
              .formatted(band.text(), asked.text()));
    }
    adapted.put("band", band.text());
    return band;
  }

  private Range clearOfFilters(Range band) {
    double lowHz = filters.highPassHz() > 0 ? HIGH_PASS_MARGIN * filters.highPassHz() : 0;
    double highHz =
        lowPassMatters() ? Math.floor(filters.lowPassHz() / LOW_PASS_MARGIN) : band.to();
    Range clear = new Range(Math.max(band.from(), lowHz), Math.min(band.to(), highHz));
    if (clear.from() > band.from()) {
      nameWhose("high-pass", filters.highPassHz(), ChannelInfo::highPassHz);
    }
    if (clear.to() < band.to()) {
      nameWhose("low-pass", filters.lowPassHz(), ChannelInfo::lowPassHz);
    }
    if (clear.to() >= LEAST_SPAN * clear.from()) {
      return clear;
    }
    warnOfFilters(band);
    return band;
  }

  /** All channels share a band, so one channel's filter changes the others' exponents. */
  private void nameWhose(String filter, double hz, ToDoubleFunction<ChannelInfo> own) {
    List<String> labels =
        info.channels().stream()
            .filter(c -> own.applyAsDouble(c) == hz)
            .map(ChannelInfo::label)
            .toList();
    if (!labels.isEmpty() && labels.size() < info.channels().size()) {
      notices.add(
          "the %s at %s Hz is declared only for %s, but limits the band of all: --exclude lifts that"
              .formatted(filter, Settings.plain(hz), Labels.some(labels)));
    }
  }

  private boolean lowPassMatters() {
    return filters.lowPassHz() > 0 && settings.is("roll-off", "off");
  }

  private void warnOfFilters(Range band) {
    if (lowPassMatters() && filters.lowPassHz() < band.to()) {
      notices.add(
          "the source declares a low-pass filter at %s Hz, inside the band, which steepens the exponent: narrow --band, or set --roll-off"
              .formatted(Settings.plain(filters.lowPassHz())));
    }
    if (filters.highPassHz() > band.from()) {
      notices.add(
          "the source declares a high-pass filter at %s Hz, inside the band, which flattens the exponent: narrow --band"
              .formatted(Settings.plain(filters.highPassHz())));
    }
  }

  private void amplitude(Range band) {
    if (!layers.chose("amplitude-at") && !band.holds(Planner.amplitudeAtHz(settings))) {
      double middleHz = Math.sqrt(band.from() * band.to());
      double roundHz = Math.rint(middleHz);
      adapted.put("amplitude-at", band.holds(roundHz) ? roundHz : middleHz);
    }
  }

  private void mains() {
    if (settings.is("mains", "auto") && (info.mainsHz() == 50 || info.mainsHz() == 60)) {
      adapted.put("mains", (int) info.mainsHz());
    }
  }
}
