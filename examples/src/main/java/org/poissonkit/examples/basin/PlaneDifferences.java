package org.poissonkit.examples.basin;

import org.poissonkit.api.Grid;

/**
 * Second-order differences on a uniform plane grid, at a point p of an array off the box's edge.
 */
record PlaneDifferences(int row, double dx, double dy) {
  PlaneDifferences(Grid grid) {
    this(grid.stride(1), grid.axis(0).spacing(), grid.axis(1).spacing());
  }

  /**
   * {@code J(a, b) = ∂a/∂x ∂b/∂y − ∂a/∂y ∂b/∂x}, as Arakawa's mean of three forms. That mean makes
   * neither energy nor enstrophy, so a run needs no viscosity to stay stable.
   */
  double jacobian(double[] a, double[] b, int p) {
    double product = acrossX(a, p) * acrossY(b, p) - acrossY(a, p) * acrossX(b, p);
    return (product + fluxForm(a, b, p) - fluxForm(b, a, p)) / (12 * dx * dy);
  }

  /** {@code ∂/∂x (a ∂b/∂y) − ∂/∂y (a ∂b/∂x)}, times 4 dx dy. */
  private double fluxForm(double[] a, double[] b, int p) {
    return a[p + 1] * acrossY(b, p + 1)
        - a[p - 1] * acrossY(b, p - 1)
        - a[p + row] * acrossX(b, p + row)
        + a[p - row] * acrossX(b, p - row);
  }

  double laplacian(double[] f, int p) {
    return (f[p - 1] - 2 * f[p] + f[p + 1]) / (dx * dx)
        + (f[p - row] - 2 * f[p] + f[p + row]) / (dy * dy);
  }

  /** A bound on the magnitude of the Laplacian's eigenvalues. */
  double largestEigenvalue() {
    return 4 / (dx * dx) + 4 / (dy * dy);
  }

  /** {@code |u|/dx + |v|/dy} for the stream function ψ. */
  double crossingRate(double[] psi, int p) {
    return (Math.abs(acrossX(psi, p)) + Math.abs(acrossY(psi, p))) / (2 * dx * dy);
  }

  private double acrossX(double[] f, int p) {
    return f[p + 1] - f[p - 1];
  }

  private double acrossY(double[] f, int p) {
    return f[p + row] - f[p - row];
  }
}
