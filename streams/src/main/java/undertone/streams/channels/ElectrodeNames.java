package undertone.streams.channels;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What labels tell of electrodes: their place on the scalp or along a shaft, and their reference.
 */
public final class ElectrodeNames {
  /** EDF+ puts the type first, and Nihon Kohden its own word. */
  private static final Pattern PREFIX = Pattern.compile("^(eeg|pol)[ _.:-]+(?=.)");

  private static final Pattern TEN_TWENTY =
      Pattern.compile("(fp|af|fc|ft|cp|tp|po|[fctpoi])(z|10|[1-9])h?");
  private static final Pattern MASTOID = Pattern.compile("[am][12]");
  private static final Pattern CONTACT =
      Pattern.compile("([a-z][a-z '’_]*?)[ _-]?(\\d{1,3})(['’]?)([-:/_.].*| +(?:-|ref).*)?");
  private static final Pattern DERIVATION =
      Pattern.compile("([a-z'’_]+ ?(?:\\d+|z)) ?[-:] ?([a-z'’_]*(?:\\d+|z))(-\\d)?[. ]*");

  /** Stems that number a device's channels, and tell nothing of where they lie. */
  private static final Pattern NAMELESS =
      Pattern.compile(
          "e|ch|chan|channel|eeg|exg|exg channel|electrode|el|sig|signal|col|column|ext|var");

  private static final int SHAFT_CONTACTS = 3;

  /** BioSemi names a cap's electrodes by bundles of 16 or 32: A1, B1 and so on. */
  private static final int BUNDLE = 16;

  /**
   * One of several numbered electrodes.
   *
   * @param primed written as in A'1, which marks a depth electrode of the left hemisphere
   */
  record Contact(String stem, int number, boolean primed) {}

  private ElectrodeNames() {}

  /** In lower case, and without a leading type. */
  static String bare(String label) {
    return PREFIX.matcher(label.strip().toLowerCase(Locale.ROOT)).replaceFirst("");
  }

  private static List<String> parts(String label) {
    return List.of(bare(label).split("[^a-z0-9]+", -1));
  }

  static boolean isTenTwenty(String label) {
    return TEN_TWENTY.matcher(parts(label).get(0)).matches();
  }

  static boolean namesMastoid(String label) {
    List<String> parts = parts(label);
    // A2-A3 lies on a shaft.
    return parts.stream().anyMatch(part -> MASTOID.matcher(part).matches())
        && parts.stream().noneMatch(part -> part.matches("[am]([3-9]|\\d\\d)"));
  }

  static @Nullable Contact contact(String label) {
    Matcher name = CONTACT.matcher(bare(label));
    if (label.length() > 100 || !name.matches()) {
      return null;
    }
    String stem = name.group(1) + name.group(3);
    return new Contact(stem, Integer.parseInt(name.group(2)), stem.matches(".*['’].*"));
  }

  /** How many contacts each stem has. */
  static Map<String, Long> shafts(List<String> labels) {
    Map<String, Long> sizes = new HashMap<>();
    labels.stream()
        .map(ElectrodeNames::contact)
        .filter(Objects::nonNull)
        .distinct()
        .forEach(contact -> sizes.merge(contact.stem(), 1L, Long::sum));
    return sizes;
  }

  /**
   * Whether most of these are numbered along shafts, strips or grids, as implanted electrodes are.
   */
  public static boolean lookImplanted(List<String> labels) {
    Map<String, Long> shafts = shafts(labels);
    shafts
        .entrySet()
        .removeIf(
            shaft ->
                NAMELESS.matcher(shaft.getKey()).matches()
                    || (shaft.getValue() < SHAFT_CONTACTS && !shaft.getKey().matches(".*['’].*")));
    long contacts = shafts.values().stream().mapToLong(Long::longValue).sum();
    boolean cap = 2 * labels.stream().filter(ElectrodeNames::isTenTwenty).count() > labels.size();
    long odd = shafts.values().stream().filter(size -> size % BUNDLE != 0).count();
    boolean telling =
        shafts.keySet().stream().anyMatch(stem -> stem.length() > 1)
            || (shafts.size() == 1 ? shafts.containsKey("g") : 2 * odd > shafts.size());
    return !cap && telling && 2 * contacts > labels.size();
  }

  /** Whether most of these are already differences between neighbours, as Fp1-F7 is. */
  public static boolean areBipolar(List<String> labels) {
    Map<String, Integer> references = new HashMap<>();
    for (String label : labels) {
      Matcher pair = DERIVATION.matcher(bare(label));
      boolean toMastoid =
          namesMastoid(label) && (isTenTwenty(label) || !bare(label).matches("[am].*"));
      if (label.length() < 100 && pair.matches() && !toMastoid && !pair.group(2).matches("\\d")) {
        references.merge(pair.group(2), 1, Integer::sum);
      }
    }
    int pairs = references.values().stream().mapToInt(Integer::intValue).sum();
    boolean shared = references.values().stream().anyMatch(uses -> uses > 1 && 2 * uses > pairs);
    return 2 * pairs > labels.size() && !shared;
  }
}
