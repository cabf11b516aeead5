package undertone.app.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import undertone.app.settings.Range;
import undertone.streams.channels.Labels;

/**
 * One band and one model for all the signals of a preset. Alone, each would get the widest band
 * that its rate and filters allow, and exponents from different bands cannot be compared.
 */
final class CommonBand {
  /** One odd recording may not cost the others more of their band, in octaves, than this leaves. */
  private static final double LEAST_SHARE_KEPT = 2.0 / 3;

  private final List<Surveyed> recordings;
  private final Map<FitMethod, FitMethod> given = new HashMap<>();
  private final List<String> notices = new ArrayList<>();

  CommonBand(List<Surveyed> recordings) {
    this.recordings = recordings;
    Map<String, List<FitMethod>> byPreset = new LinkedHashMap<>();
    recordings.stream()
        .flatMap(recording -> recording.methods().stream())
        .forEach(own -> byPreset.computeIfAbsent(own.preset(), key -> new ArrayList<>()).add(own));
    byPreset.values().forEach(this::agree);
    if (byPreset.size() > 1) {
      notices.add(
          "the study has scalp and intracranial signals, and each kind has a band of its own, so compare their exponents only within a kind. --preset or --band gives all one band");
    }
  }

  private void agree(List<FitMethod> signals) {
    // Of two bands that are equally common, the wider is the usual one.
    List<FitMethod> widestFirst =
        signals.stream().sorted(Comparator.comparingDouble(own -> -octaves(own.bandHz()))).toList();
    Range usual = commonest(widestFirst, FitMethod::bandHz);
    String model = commonest(signals, FitMethod::model);
    List<FitMethod> kinds =
        signals.stream()
            .distinct()
            .sorted(Comparator.comparingDouble(own -> -octaves(overlap(usual, own.bandHz()))))
            .toList();
    Range band = usual;
    for (FitMethod own : kinds) {
      Range narrowed = overlap(band, own.bandHz());
      band = octaves(narrowed) >= LEAST_SHARE_KEPT * octaves(usual) ? narrowed : band;
    }
    for (FitMethod own : kinds) {
      boolean served = overlap(band, own.bandHz()).equals(band);
      given.put(own, new FitMethod(own.preset(), served ? band : own.bandHz(), model));
    }
    tell(kinds, band);
  }

  private void tell(List<FitMethod> kinds, Range band) {
    List<FitMethod> served = kinds.stream().filter(own -> of(own).bandHz().equals(band)).toList();
    if (served.stream().anyMatch(own -> !own.bandHz().equals(band))) {
      boolean lowRaised = served.stream().anyMatch(own -> own.bandHz().from() < band.from());
      boolean highLowered = served.stream().anyMatch(own -> own.bandHz().to() > band.to());
      notices.add(
          "fitting %s Hz throughout, so that the exponents can be compared: the rate, filters or settings of %s allow no more. Leave them out, or set --band, for a wider one"
              .formatted(
                  band.text(),
                  names(
                      own ->
                          served.contains(own)
                              && ((lowRaised && own.bandHz().from() == band.from())
                                  || (highLowered && own.bandHz().to() == band.to())))));
    }
    for (FitMethod odd : kinds) {
      if (!served.contains(odd)) {
        notices.add(
            "the study's band of %s Hz is beyond the rate, filters or settings of %s. There, %s Hz is fitted, and the exponents cannot be compared with the rest. Set --band to give all one band"
                .formatted(band.text(), names(odd::equals), odd.bandHz().text()));
      }
      if (!of(odd).model().equals(odd.model())) {
        notices.add(
            "the study's model is %s, though %s had %s when recorded"
                .formatted(of(odd).model(), names(odd::equals), odd.model()));
      }
    }
  }

  /** What a signal is fitted with in the study, given what it would be fitted with alone. */
  FitMethod of(FitMethod own) {
    return given.getOrDefault(own, own);
  }

  /** Where the method is not what a recording would have had alone, or is not the study's. */
  List<String> notices() {
    return notices;
  }

  private String names(Predicate<FitMethod> test) {
    return Labels.some(
        recordings.stream()
            .filter(recording -> recording.methods().stream().anyMatch(test))
            .map(Surveyed::name)
            .toList());
  }

  private static <T> T commonest(List<FitMethod> signals, Function<FitMethod, T> choice) {
    Map<T, Integer> counts = new LinkedHashMap<>();
    signals.forEach(own -> counts.merge(choice.apply(own), 1, Integer::sum));
    return counts.entrySet().stream().max(Map.Entry.comparingByValue()).orElseThrow().getKey();
  }

  private static Range overlap(Range a, Range b) {
    return new Range(Math.max(a.from(), b.from()), Math.min(a.to(), b.to()));
  }

  private static double octaves(Range band) {
    return Math.log(band.to() / band.from()) / Math.log(2);
  }
}
