package undertone.spectra.montage;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import undertone.spectra.results.StreamDescription.Channel;

/** Finds the pairs of a bipolar montage: along grid rows, 10-20 chains, or numbered contacts. */
public final class BipolarPairs {
  /** Electrode {@code first} minus electrode {@code second}. */
  public record Pair(int first, int second, String label) {}

  /** An electrode's place along one chain. */
  private record Link(String chain, long place, int electrode, String name) {}

  private static final Pattern SCALP =
      Pattern.compile(
          "(?:EEG[ _:-]*)?((Fp|AF|FC|FT|CP|TP|PO|F|C|T|P|O|I)(z|10|[1-9]))[. ]*(?:[-:_/ ](.*))?",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern NUMBERED = Pattern.compile("((.*?)(\\d{1,9}))(-.*|\\D*)");

  /** The rows of the 10-10 system, front to back, a tenth of the head apart. */
  private static final List<List<String>> ROWS =
      List.of(
          List.of("fp"),
          List.of("af"),
          List.of("f"),
          List.of("fc", "ft"),
          List.of("c", "t"),
          List.of("cp", "tp"),
          List.of("p"),
          List.of("po"),
          List.of("o"),
          List.of("i"));

  /** Where old names lie, and the chains that the poles of the head belong to. */
  private static final Map<String, List<String>> PLACES =
      Map.of(
          "t3", List.of("t 7"),
          "t4", List.of("t 8"),
          "t5", List.of("p 7"),
          "t6", List.of("p 8"),
          "t1", List.of("ft 9"),
          "t2", List.of("ft 10"),
          "fp1", List.of("fp 7", "fp 3"),
          "fp2", List.of("fp 8", "fp 4"),
          "o1", List.of("o 7", "o 3"),
          "o2", List.of("o 8", "o 4"));

  /** Chains as a clinical page has them: left then right, from the outside in. */
  private static final List<String> COLUMNS =
      List.of("9", "10", "7", "8", "5", "6", "3", "4", "1", "2", "z");

  /** Contacts this many times further apart than is usual lie in different rows. */
  private static final double MAX_DISTANCE_RATIO = 2.5;

  private BipolarPairs() {}

  /** Every pair; none where the electrodes have no neighbours. */
  public static List<Pair> of(List<Channel> electrodes, int gridColumns, boolean scalp) {
    if (gridColumns > 0) {
      return pairs(gridLinks(electrodes, gridColumns), 1);
    }
    if (isTenTwenty(electrodes, scalp)) {
      return pairs(scalpLinks(electrodes), 2);
    }
    return withoutDistant(pairs(numberedLinks(electrodes), 1), electrodes);
  }

  /** Strips are named F1, F2 or T1, T2 too: off the scalp only Fp or the midline settles it. */
  private static boolean isTenTwenty(List<Channel> electrodes, boolean scalp) {
    int named = 0;
    boolean certain = scalp;
    for (Channel electrode : electrodes) {
      Matcher name = SCALP.matcher(electrode.label().strip());
      if (name.matches()) {
        named++;
        certain |= name.group(2).equalsIgnoreCase("fp") || name.group(3).equalsIgnoreCase("z");
      }
    }
    return certain && 3 * named >= electrodes.size();
  }

  private static List<Link> gridLinks(List<Channel> electrodes, int columns) {
    List<Link> links = new ArrayList<>();
    for (int e = 0; e < electrodes.size(); e++) {
      Channel electrode = electrodes.get(e);
      if (electrode.gridIndex() >= 0) {
        long place = Math.round(electrode.gridIndex());
        Matcher name = NUMBERED.matcher(electrode.label().strip());
        // A strip that is stored after the grid does not continue its last row.
        String device = name.matches() && name.group(2).length() > 1 ? name.group(2) : "";
        links.add(new Link(place / columns + " " + device, place, e, electrode.label()));
      }
    }
    return links;
  }

  private static List<Link> scalpLinks(List<Channel> electrodes) {
    List<Link> links = new ArrayList<>();
    for (String column : COLUMNS) {
      for (int e = 0; e < electrodes.size(); e++) {
        Matcher name = SCALP.matcher(electrodes.get(e).label().strip());
        if (!name.matches()) {
          continue;
        }
        String reference = name.group(4) == null ? "" : lower(name.group(4));
        List<String> own = List.of(lower(name.group(2) + " " + name.group(3)));
        for (String place : PLACES.getOrDefault(lower(name.group(1)), own)) {
          if (place.endsWith(" " + column)) {
            links.add(new Link(column + " " + reference, row(place), e, name.group(1)));
          }
        }
      }
    }
    return links;
  }

  private static int row(String place) {
    String letters = place.substring(0, place.indexOf(' '));
    int row = 0;
    while (!ROWS.get(row).contains(letters)) {
      row++;
    }
    return row;
  }

  private static List<Link> numberedLinks(List<Channel> electrodes) {
    List<Link> links = new ArrayList<>();
    for (int e = 0; e < electrodes.size(); e++) {
      Matcher name = NUMBERED.matcher(electrodes.get(e).label().strip());
      if (name.matches()) {
        // Only contacts that share a reference can be subtracted. Dots are EDF padding.
        String chain = lower(name.group(2) + "\n" + name.group(4).replace(".", ""));
        links.add(new Link(chain, Long.parseLong(name.group(3)), e, name.group(1)));
      }
    }
    return links;
  }

  private static List<Pair> pairs(List<Link> links, int maxStep) {
    Map<String, List<Link>> chains = new LinkedHashMap<>();
    links.forEach(link -> chains.computeIfAbsent(link.chain, key -> new ArrayList<>()).add(link));
    List<Pair> pairs = new ArrayList<>();
    for (List<Link> chain : chains.values()) {
      chain.sort(Comparator.comparingLong(Link::place).thenComparing(Link::name));
      for (int i = 1; i < chain.size(); i++) {
        Link first = chain.get(i - 1);
        Link second = chain.get(i);
        if (second.place > first.place && second.place - first.place <= maxStep) {
          pairs.add(new Pair(first.electrode, second.electrode, first.name + "-" + second.name));
        }
      }
    }
    return pairs;
  }

  private static List<Pair> withoutDistant(List<Pair> pairs, List<Channel> electrodes) {
    double[] known =
        pairs.stream()
            .mapToDouble(p -> distance(p, electrodes))
            .filter(d -> d > 0)
            .sorted()
            .toArray();
    double limit = known.length < 3 ? Double.NaN : MAX_DISTANCE_RATIO * known[known.length / 2];
    return pairs.stream().filter(pair -> !(distance(pair, electrodes) > limit)).toList();
  }

  private static double distance(Pair pair, List<Channel> electrodes) {
    Channel a = electrodes.get(pair.first);
    Channel b = electrodes.get(pair.second);
    double depth = Double.isNaN(a.z() - b.z()) ? 0 : a.z() - b.z();
    return Math.hypot(Math.hypot(a.x() - b.x(), a.y() - b.y()), depth);
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
