package undertone.models;

import org.apache.commons.math3.complex.Complex;

/**
 * A sealed cable on a lumped soma, at one frequency. Lengths are in length constants.
 *
 * <p>Every transfer function is written as {@code near exp(-qX) + far exp(-q(L-X))}. Both terms
 * only decay, so nothing overflows where cosh and sinh would, and the integrals along the cable
 * have closed forms.
 */
final class Stick {
  private final Complex q;
  private final double length;
  private final Complex soma;
  private final Complex decay;
  private final Complex denominator;

  /**
   * A cable whose propagation constant is the root of {@code qSquared}.
   *
   * @param somaShare the soma's area over that of one length constant of cable
   */
  Stick(Complex qSquared, double length, double somaShare) {
    this.q = qSquared.sqrt();
    this.length = length;
    soma = q.multiply(somaShare);
    decay = decayOver(length);
    Complex twice = decay.multiply(decay);
    denominator = soma.multiply(twice.add(1)).add(Complex.ONE.subtract(twice));
  }

  /** The soma's potential, times the input conductance of an endless cable. */
  Transfer voltage() {
    Complex near = q.multiply(denominator).reciprocal();
    Complex far = near.multiply(decay);
    return new Transfer(near, far, near.add(far.multiply(decay)));
  }

  /** The net current across the soma's membrane, which includes an input there. */
  Transfer current() {
    Complex near = soma.divide(denominator);
    Complex somatic = decay.multiply(decay).subtract(1).divide(denominator);
    return new Transfer(near, near.multiply(decay), somatic);
  }

  /** The current dipole moment, over the length constant. */
  Transfer dipole() {
    Complex scale = q.multiply(denominator).reciprocal();
    Complex near = decay.multiply(soma.subtract(1)).add(1).multiply(scale);
    Complex far = decay.subtract(soma).subtract(1).multiply(scale);
    Complex lost = Complex.ONE.subtract(decay);
    return new Transfer(near, far, lost.multiply(lost).multiply(scale));
  }

  private Complex decayOver(double distance) {
    return q.multiply(-distance).exp();
  }

  static double power(Complex z) {
    return z.getReal() * z.getReal() + z.getImaginary() * z.getImaginary();
  }

  /** An output for a unit input, wherever the input lies. */
  final class Transfer {
    private final Complex near;
    private final Complex far;
    private final Complex somatic;

    private Transfer(Complex near, Complex far, Complex somatic) {
      this.near = near;
      this.far = far;
      this.somatic = somatic;
    }

    Complex atSoma() {
      return somatic;
    }

    Complex at(double position) {
      return near.multiply(decayOver(position)).add(far.multiply(decayOver(length - position)));
    }

    /** The integral along the cable, which is what correlated inputs give. */
    Complex sum() {
      return near.add(far).multiply(Complex.ONE.subtract(decay)).divide(q);
    }

    /** The integral of the power along the cable, which is what uncorrelated inputs give. */
    double summedPower() {
      double a = q.getReal();
      double turn = q.getImaginary() * length;
      double own = (power(near) + power(far)) * -Math.expm1(-2 * a * length) / (2 * a);
      double overlap = Math.exp(-a * length) * length * (turn == 0 ? 1 : Math.sin(turn) / turn);
      return Math.max(0, own + 2 * near.multiply(far.conjugate()).getReal() * overlap);
    }
  }
}
