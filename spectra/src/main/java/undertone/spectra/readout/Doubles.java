package undertone.spectra.readout;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;

/**
 * A list that cannot be changed, with no object for each number. A large stream's calibrations hold
 * a million, which the garbage collector would have to copy one by one.
 */
final class Doubles extends AbstractList<Double> implements RandomAccess {
  private final double[] values;

  Doubles(double[] values) {
    this.values = values.clone();
  }

  static Doubles copyOf(List<Double> list) {
    return list instanceof Doubles same
        ? same
        : new Doubles(list.stream().mapToDouble(Double::doubleValue).toArray());
  }

  /** A copy of the numbers. */
  static double[] array(List<Double> list) {
    return copyOf(list).values.clone();
  }

  @Override
  public Double get(int index) {
    return values[index];
  }

  @Override
  public int size() {
    return values.length;
  }
}
