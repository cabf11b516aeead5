package undertone.app.pipeline;

/** Why a stream's pipeline ended without a fault. */
public enum Ending {
  /** The source has no more. */
  FINISHED,
  /** It was asked to stop. */
  STOPPED,
  /** The source now has other channels or another rate, and needs a new plan. */
  CHANGED
}
