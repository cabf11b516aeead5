package undertone.spectra.kernels;

import java.util.Arrays;

/**
 * The kernels as plain loops, which say what each one does. {@code VectorKernels} overrides them,
 * and agrees to rounding. No kernel's output may be one of its inputs, unless it says so.
 */
public class Kernels {
  /** In vectors, where this Java and this processor have them. */
  public static final Kernels BEST = best();

  Kernels() {}

  private static Kernels best() {
    try {
      Class.forName("jdk.incubator.vector.FloatVector");
      Kernels vectors =
          Class.forName("undertone.spectra.kernels.VectorKernels")
              .asSubclass(Kernels.class)
              .getDeclaredConstructor()
              .newInstance();
      // Without a fused multiply-add in hardware, as on x86 before AVX2, Java's is very slow.
      int fewestLanes = "aarch64".equals(System.getProperty("os.arch")) ? 2 : 4;
      return vectors.lanes() >= fewestLanes ? vectors : new Kernels();
    } catch (ReflectiveOperationException | LinkageError unavailable) {
      return new Kernels();
    }
  }

  /** How many doubles one instruction handles. */
  public int lanes() {
    return 1;
  }

  /** The square root of each power, in single precision. */
  public void amplitudes(double[] powers, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = (float) Math.sqrt((float) powers[i]);
    }
  }

  /**
   * Adds values and their squares to running sums, or with a sign of -1 takes them out. Returns
   * whether every value is under so many times its new sum.
   */
  public boolean accumulate(
      float[] values, double sign, double[] sums, double[] squares, double most) {
    return accumulateFrom(0, values, sign, sums, squares, most);
  }

  static boolean accumulateFrom(
      int first, float[] values, double sign, double[] sums, double[] squares, double most) {
    boolean under = true;
    for (int i = first; i < values.length; i++) {
      double value = values[i];
      sums[i] += sign * value;
      squares[i] += sign * value * value;
      under &= value < most * sums[i];
    }
    return under;
  }

  /** For {@link WeightedSum}. */
  void sum(double[][] rows, double[] weights, int terms, double[] out, int count) {
    Arrays.fill(out, 0, count, 0);
    for (int term = 0; term < terms; term += 2) {
      // Two rows a pass cost little more than one.
      int other = Math.min(term + 1, terms - 1);
      double[] a = rows[term];
      double[] b = rows[other];
      double ofA = weights[term];
      double ofB = other > term ? weights[other] : 0;
      for (int i = 0; i < count; i++) {
        out[i] += ofA * a[i] + ofB * b[i];
      }
    }
  }

  /** For {@link BandMatrix}: a block of one row for each lane, interleaved, times some values. */
  void multiply(double[] block, double[] values, int firstValue, double[] out, int firstRow) {
    double sum = 0;
    for (int i = 0; i < block.length; i += 4) {
      int at = firstValue + i;
      sum +=
          (block[i] * values[at] + block[i + 1] * values[at + 1])
              + (block[i + 2] * values[at + 2] + block[i + 3] * values[at + 3]);
    }
    out[firstRow] = sum;
  }
}
