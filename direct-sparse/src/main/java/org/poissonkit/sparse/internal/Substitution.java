package org.poissonkit.sparse.internal;

/** The forward and back substitution of some triangular factors. */
@FunctionalInterface
interface Substitution {
  /** Writes the solution for b to x, and may overwrite b. */
  void solve(double[] b, double[] x);
}
