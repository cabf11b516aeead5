package undertone.streams;

/**
 * One channel as its source describes it.
 *
 * @param label unique within its signal
 * @param unit as declared; samples of a voltage are always handed on in microvolts
 * @param bad marked so by the source
 * @param x with y and z, the electrode's position in any unit; NaN where unknown
 */
public record ChannelInfo(
    String label, Type type, String unit, boolean bad, double x, double y, double z) {

  public enum Type {
    /** Scalp EEG, or a voltage of no stated type. */
    EEG,
    /** ECoG, and depth electrodes. */
    INTRACRANIAL,
    /** ECG, EOG, EMG, triggers, counters, and anything that is not a voltage. */
    OTHER
  }

  public static ChannelInfo of(String label, Type type, String unit) {
    return new ChannelInfo(label, type, unit, false, Double.NaN, Double.NaN, Double.NaN);
  }

  public boolean neural() {
    return type != Type.OTHER;
  }
}
