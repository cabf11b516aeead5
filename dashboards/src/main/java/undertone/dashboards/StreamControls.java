package undertone.dashboards;

import java.util.Optional;

/** What the page can ask of a running stream. Safe from any thread; never blocks. */
public interface StreamControls {
  /** Starts a new calibration. */
  void calibrate();

  /** Adds a task marker at the current time. */
  void mark(String label);

  /** Adds a note at the current time. */
  void note(String text);

  /** Takes a channel out of the results and the common average, or puts it back. */
  void exclude(int channel, boolean excluded);

  /** Someone is looking at a channel: a stream on another node then sends its traces too. */
  default void lookedAt() {}

  /** Present for a replay. */
  Optional<Transport> transport();

  /** Present for a stream that this monitor was asked to watch. */
  default Optional<Patient> patient() {
    return Optional.empty();
  }

  /** Whoever a stream's past belongs to. */
  interface Patient {
    /** What has been carried over from a restart or a change of the stream; empty for nothing. */
    String resumed();

    /** Starts the stream afresh, for somebody else. */
    void discharge();
  }

  /** A replay's buttons. */
  interface Transport {
    void pause(boolean paused);

    void seek(double timeS);

    void speed(double factor);

    double speed();

    double durationS();
  }
}
