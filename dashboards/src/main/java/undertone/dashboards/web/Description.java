package undertone.dashboards.web;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import undertone.dashboards.history.Side;
import undertone.dashboards.layout.Layout;
import undertone.dashboards.layout.Shafts;
import undertone.dashboards.samples.StreamSamples;
import undertone.spectra.montage.BipolarPairs;
import undertone.spectra.results.Quality;
import undertone.spectra.results.QualityRule;
import undertone.spectra.results.RhythmBand;
import undertone.spectra.results.StreamDescription;

/**
 * What the page needs to know of a stream once.
 *
 * @param referential whether the channels share a reference, so that the page may subtract them
 * @param pageRateHz the rate at which the page gets samples
 */
record Description(
    double windowS,
    double bandLowHz,
    double bandHighHz,
    double amplitudeAtHz,
    List<RhythmBand> bands,
    boolean scalp,
    boolean referential,
    List<BipolarPairs.Pair> bipolar,
    List<Side> sides,
    double pageRateHz,
    double longestPieceS,
    Places layout,
    Map<String, String> settings,
    Map<String, String> qualities,
    Map<String, String> rules,
    List<Overlays.Model> models) {

  /** The electrodes' places. A head is the circle of radius 1 about the origin. */
  record Places(
      String kind,
      boolean placed,
      double spacing,
      List<Double> x,
      List<Double> y,
      List<Shafts.Shaft> shafts) {}

  static Description of(StreamDescription stream, Overlays overlays) {
    boolean scalp = !"ecog".equalsIgnoreCase(stream.settings().get("preset"));
    List<BipolarPairs.Pair> pairs =
        "bipolar".equalsIgnoreCase(stream.settings().get("montage"))
            ? List.of()
            : BipolarPairs.of(stream.channels(), stream.gridColumns(), scalp);
    return new Description(
        stream.windowS(),
        stream.bandLowHz(),
        stream.bandHighHz(),
        stream.amplitudeAtHz(),
        RhythmBand.ALL.stream()
            .filter(band -> band.overlaps(stream.bandLowHz(), stream.bandHighHz()))
            .toList(),
        scalp,
        !pairs.isEmpty()
            || stream.channels().stream().noneMatch(channel -> channel.label().contains("-")),
        pairs,
        Side.of(stream),
        stream.rateHz() / SampleRoutes.pageGroup(stream.rateHz()),
        StreamSamples.longestS(stream),
        places(stream),
        stream.settings(),
        Arrays.stream(Quality.values())
            .collect(Collectors.toMap(Quality::word, Quality::explanation)),
        Arrays.stream(QualityRule.values())
            .collect(Collectors.toMap(QualityRule::word, QualityRule::explanation)),
        overlays.models());
  }

  private static Places places(StreamDescription stream) {
    Layout layout = Layout.of(stream);
    Layout.Circle unit = layout.head() == null ? new Layout.Circle(0, 0, 1) : layout.head();
    return new Places(
        layout.kind().name().toLowerCase(Locale.ROOT),
        layout.kind() != Layout.Kind.GRID || stream.gridColumns() > 0,
        layout.spacing() / unit.radius(),
        layout.points().stream().map(point -> (point.x() - unit.x()) / unit.radius()).toList(),
        layout.points().stream().map(point -> (point.y() - unit.y()) / unit.radius()).toList(),
        layout.shafts());
  }
}
