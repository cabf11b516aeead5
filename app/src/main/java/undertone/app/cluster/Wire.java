package undertone.app.cluster;

import akka.actor.typed.ActorRef;
import java.util.Map;
import undertone.app.settings.AnalysisSpec;
import undertone.spectra.readout.Calibration;

/** Every message between nodes. None is stored, and all nodes run one release. */
@SuppressWarnings("ArrayRecordComponent") // The bytes are never changed once sent.
public sealed interface Wire {
  /** To the entity that analyses a slice. A session is one unbroken sequence of work. */
  sealed interface ToSlice extends Wire {}

  record Open(
      long session,
      AnalysisSpec spec,
      int channels,
      int calibrationEpoch,
      Map<Integer, Calibration> calibrations)
      implements ToSlice {}

  /** A block. Where it only refills a window that moved, no answer is wanted. */
  record Work(
      long session,
      long number,
      int calibrationEpoch,
      boolean analyse,
      boolean answer,
      byte[] block,
      ActorRef<ToLink> replyTo)
      implements ToSlice {}

  record Ping(long session, ActorRef<ToLink> replyTo) implements ToSlice {}

  record Close() implements ToSlice {}

  /** To a slice's link, on the node that owns the stream. */
  sealed interface ToLink extends Wire {
    long session();
  }

  record Done(
      long session,
      long number,
      byte[] results,
      int[] windowAt,
      int[] readoutAt,
      int[] bedsideAt,
      Map<Integer, Calibration> calibrations)
      implements ToLink {}

  /** The entity has moved, or missed a block: it needs a new session. */
  record Unknown(long session) implements ToLink {}

  record Threw(long session, String fault) implements ToLink {}

  record Pong(long session) implements ToLink {}

  /** To a stream's feed, from another node's page. */
  sealed interface ToFeed extends Wire {}

  /** Asks for the feed's bytes from an offset; with detail, for traces and every spectrum too. */
  record Pull(long number, long offset, boolean detail, ActorRef<Chunk> replyTo)
      implements ToFeed {}

  record Control(Verb verb, String text, long number) implements ToFeed {
    public enum Verb {
      CALIBRATE,
      MARK,
      NOTE,
      EXCLUDE,
      INCLUDE,
      ACKNOWLEDGE
    }
  }

  /** The feed's bytes. Another offset than was asked for means that it starts afresh there. */
  record Chunk(long number, long offset, byte[] bytes, boolean more) implements Wire {}
}
