package undertone.streams;

/**
 * One channel as its source describes it.
 *
 * @param label unique within its signal
 * @param unit as declared; samples of a voltage are always handed on in microvolts
 * @param bad marked so by the source
 * @param x with y and z, the electrode's position in any unit; NaN where unknown
 * @param highPassHz a filter declared for this channel; NaN where there is none
 * @param lowPassHz likewise
 * @param reason why it is not neural
 */
public record ChannelInfo(
    String label,
    Type type,
    String unit,
    boolean bad,
    double x,
    double y,
    double z,
    double highPassHz,
    double lowPassHz,
    Reason reason) {

  public enum Type {
    /** Scalp EEG, or a voltage of no stated type. */
    EEG,
    /** ECoG, and depth electrodes. */
    INTRACRANIAL,
    /** ECG, EOG, EMG, triggers, counters, and anything that is not a voltage. */
    OTHER
  }

  /** How much it takes for a declared type to overrule a reason. */
  public enum Weight {
    /** Any declared type does. */
    WEAK,
    /** An intracranial type does, and one that was chosen for the channel. */
    LIKELY,
    /** Only one that was chosen for the channel, and not given to all alike. */
    SURE,
    /** None does. */
    CERTAIN
  }

  /** The evidence against a channel, in words that can stand in brackets after its label. */
  public record Reason(String text, Weight weight) {
    public static final Reason NONE = new Reason("", Weight.WEAK);
  }

  public ChannelInfo(
      String label, Type type, String unit, boolean bad, double x, double y, double z) {
    this(label, type, unit, bad, x, y, z, Double.NaN, Double.NaN, Reason.NONE);
  }

  public static ChannelInfo of(String label, Type type, String unit) {
    return new ChannelInfo(label, type, unit, false, Double.NaN, Double.NaN, Double.NaN);
  }

  public boolean neural() {
    return type != Type.OTHER;
  }

  public ChannelInfo as(Type newType) {
    return new ChannelInfo(label, newType, unit, bad, x, y, z, highPassHz, lowPassHz, Reason.NONE);
  }

  public ChannelInfo notNeural(String why, Weight weight) {
    return new ChannelInfo(
        label, Type.OTHER, unit, bad, x, y, z, highPassHz, lowPassHz, new Reason(why, weight));
  }

  public ChannelInfo filtered(double newHighPassHz, double newLowPassHz) {
    return new ChannelInfo(label, type, unit, bad, x, y, z, newHighPassHz, newLowPassHz, reason);
  }
}
