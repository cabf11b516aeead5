package undertone.dashboards.alarms;

import java.util.BitSet;
import java.util.List;

/** One condition in one stream: where it holds now, and how to say so. */
abstract class Watch {
  private static final int LABELS_NAMED = 4;

  final String name;
  final Alarm.Kind kind;

  /** The stream's labels; empty where the condition is about the whole stream. */
  final List<String> labels;

  /** The channels in alarm; for the whole stream, bit 0. */
  final BitSet broken = new BitSet();

  /** The channels that the standing alarm has named so far. */
  final BitSet announced = new BitSet();

  /** Kept until the alarm clears, so that a channel near its limit does not sound it again. */
  final BitSet acknowledged = new BitSet();

  Watch(String name, Alarm.Kind kind, List<String> labels) {
    this.name = name;
    this.kind = kind;
    this.labels = labels;
  }

  abstract String message();

  /** Forgets what has been gathered. */
  void reset() {
    broken.clear();
  }

  /** Takes the condition to hold as it did for an alarm. False where it cannot be followed. */
  abstract boolean restore(Alarm alarm);

  List<String> channels() {
    return labelsOf(broken);
  }

  List<String> labelsOf(BitSet places) {
    return labels.isEmpty() ? List.of() : places.stream().mapToObj(labels::get).toList();
  }

  BitSet placesOf(List<String> channels) {
    BitSet places = new BitSet();
    places.set(0, labels.isEmpty());
    channels.stream().mapToInt(labels::indexOf).filter(place -> place >= 0).forEach(places::set);
    return places;
  }

  /** "A, B, C, D and 60 more". */
  static String some(List<String> names) {
    return names.size() <= LABELS_NAMED + 1
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, LABELS_NAMED))
            + " and "
            + (names.size() - LABELS_NAMED)
            + " more";
  }
}
