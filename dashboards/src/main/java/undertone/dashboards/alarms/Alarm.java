package undertone.dashboards.alarms;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One rule that is broken in one stream, however many channels break it.
 *
 * @param id the same from when it is raised until it clears
 * @param stream empty for an alarm about the whole monitor
 * @param channels empty for an alarm about the whole stream
 * @param message a sentence for the user; it holds labels, so it is text and never markup
 * @param timeS when it was raised, in the stream's time; NaN where it has none
 * @param acknowledged false again once a further channel joins
 * @param clearedAt null while it stands
 * @param clearedS the same in the stream's time; NaN where there is none
 */
public record Alarm(
    long id,
    String rule,
    Kind kind,
    String stream,
    List<String> channels,
    String message,
    Instant raisedAt,
    double timeS,
    boolean acknowledged,
    @Nullable Instant clearedAt,
    double clearedS) {

  Alarm asAcknowledged() {
    return new Alarm(
        id, rule, kind, stream, channels, message, raisedAt, timeS, true, clearedAt, clearedS);
  }

  Alarm ended(String lastMessage, double atS) {
    return new Alarm(
        id,
        rule,
        kind,
        stream,
        channels,
        lastMessage,
        raisedAt,
        timeS,
        acknowledged,
        Instant.now(),
        atS);
  }

  public enum Kind {
    /** About the brain, and raised only on good signal. */
    PHYSIOLOGICAL,
    /** About the signal or the monitor. */
    TECHNICAL;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Something that happened to an alarm, which is given as it then was. */
  public record Event(Instant at, Change change, Alarm alarm) {
    /** A later spread of an alarm says all that an earlier one did. */
    boolean supersedes(Event earlier) {
      return change == Change.SPREAD && earlier.change == change && earlier.alarm.id == alarm.id;
    }
  }

  public enum Change {
    RAISED,
    /** Further channels joined it. */
    SPREAD,
    ACKNOWLEDGED,
    CLEARED,
    /** It stood when the monitor last ran, and stands again. */
    RESUMED,
    /** It can no longer be judged: its rule, its channels or its baseline has gone. */
    WITHDRAWN;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** How one rule stands in one stream, whether or not it is broken. */
  public record Standing(
      String stream,
      String rule,
      Kind kind,
      boolean active,
      boolean unacknowledged,
      int channels,
      long timesRaised) {}
}
