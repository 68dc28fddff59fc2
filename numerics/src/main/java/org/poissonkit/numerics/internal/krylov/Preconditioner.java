package org.poissonkit.numerics.internal.krylov;

/** An approximate inverse M⁻¹ of an operator. It may be built from a simpler operator. */
@FunctionalInterface
public interface Preconditioner {
  /** {@code z = M⁻¹ r}. It may overwrite the scratch vector. */
  void apply(double[] r, double[] z, double[] scratch);

  /** {@code z = M⁻¹ r} and {@code product = A z}. Override it to do both in one pass. */
  default void applyAndMultiply(double[] r, double[] z, LinearOperator a, double[] product) {
    apply(r, z, product);
    a.apply(z, product);
  }
}
