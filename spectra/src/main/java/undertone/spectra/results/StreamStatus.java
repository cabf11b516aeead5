package undertone.spectra.results;

import java.util.Locale;

/**
 * Whether a stream's values are current.
 *
 * @param detail a sentence for the user; empty where there is nothing to add
 */
public record StreamStatus(State state, String detail) {
  public enum State {
    /** Not yet connected. */
    WAITING,
    UP,
    /** Lost or silent: its values are withdrawn. */
    DOWN,
    /** A replay that the user has paused. */
    PAUSED,
    /** A replay that has reached its end. */
    ENDED;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public static final StreamStatus UP = new StreamStatus(State.UP, "");
}
