package undertone.dashboards.alarms;

import java.time.Instant;
import java.util.List;
import java.util.Locale;

/**
 * One rule that is broken in one stream, however many channels break it.
 *
 * @param id the same from when it is raised until it clears
 * @param channels empty for an alarm about the whole stream
 * @param message a sentence for the user; it holds labels, so it is text and never markup
 * @param acknowledged false again once a further channel joins
 */
public record Alarm(
    long id,
    String rule,
    Kind kind,
    String stream,
    List<String> channels,
    String message,
    Instant raisedAt,
    boolean acknowledged) {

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
  public record Event(Instant at, Change change, Alarm alarm) {}

  public enum Change {
    RAISED,
    /** Further channels joined it. */
    SPREAD,
    ACKNOWLEDGED,
    CLEARED;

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
