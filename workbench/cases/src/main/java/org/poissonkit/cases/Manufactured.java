package org.poissonkit.cases;

import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Face;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.formula.Formula;

/** The data that makes a chosen function the solution; zero data where none was chosen. */
record Manufactured(@Nullable Data exact) {
  /** {@code ∇²u + λu}. */
  Data rhs(double lambda) {
    Formula u = formula(Subjects.RHS);
    return derived(u.laplacian().plus(u.times(lambda)));
  }

  /** {@code ∂u/∂t − κ∇²u}. */
  Data source(double diffusivity) {
    Formula u = formula(Subjects.SOURCE);
    return derived(u.derivative("t").plus(u.laplacian().times(-diffusivity)));
  }

  /** {@code a u + b ∂u/∂n}. */
  Data onFace(Face face, double a, double b) {
    String role = Subjects.dataOn(face);
    if (b == 0) {
      return value(role);
    }
    Formula u = formula(role);
    Formula slope = u.derivative(Checks.axisName(face.axis()));
    return Data.of(u.times(a).plus(slope.times(b * face.normal())));
  }

  /** u itself, between grid points and at any time, which an array cannot give. */
  Data value(String role) {
    return exact != null && !exact.isArray() ? exact : Data.of(formula(role));
  }

  private Data derived(Formula formula) {
    return exact == null ? Data.of(0) : Data.of(formula).describedAs("from the exact solution");
  }

  private Formula formula(String role) {
    return (exact != null ? exact : Data.of(0))
        .formula()
        .orElseThrow(
            () ->
                Subjects.invalid(
                    role,
                    " must be given, as it can be derived only from an exact solution that is a formula"));
  }
}
