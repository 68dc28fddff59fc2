package org.poissonkit.cases;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Coordinates;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.SpaceTimeFunction;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.api.internal.geometry.Metric;
import org.poissonkit.api.internal.geometry.Normals;
import org.poissonkit.api.internal.geometry.Poles;
import org.poissonkit.formula.Formula;

/**
 * The data that makes a chosen function the solution; zero data where none was chosen.
 *
 * @param diffusivity the constant κ of the heat equation, and otherwise 1
 */
record Manufactured(
    Coordinates coordinates, @Nullable Data exact, Materials materials, double diffusivity) {
  static Manufactured of(CaseBuilder parts) {
    return new Manufactured(
        parts.coordinateSystem(),
        parts.exact,
        parts.materials,
        parts.time == null ? 1 : parts.time.diffusivity());
  }

  /** {@code ∇·(k∇u) + λu}. */
  Data rhs() {
    String role = Subjects.RHS;
    return exact == null
        ? Data.of(0)
        : derived(divergence(role).plus(times(formula(role), materials.lambda(), role)));
  }

  /** {@code c ∂u/∂t − ∇·(κ∇u)}. */
  Data source() {
    String role = Subjects.SOURCE;
    return exact == null
        ? Data.of(0)
        : derived(
            times(formula(role).derivative("t"), materials.capacity(), role)
                .plus(divergence(role).times(-1)));
  }

  /** Derived data for a grid. In curved coordinates its formula is 0/0 on a pole. */
  Data offPoles(Data derived, Grid grid) {
    if (coordinates.isCartesian() || exact == null || derived.formula().isEmpty()) {
      return derived;
    }
    SpaceTimeFunction continued = Poles.avoided(grid, derived.inTime());
    return derived.dependsOnTime() ? Data.of(continued) : Data.of(continued.atTime(0));
  }

  private Formula divergence(String role) {
    if (!coordinates.isCartesian()) {
      return CurvedFormulas.laplacian(new Metric(coordinates), formula(role)).times(diffusivity);
    }
    return materials.conductivity().isEmpty()
        ? formula(role).laplacian().times(diffusivity)
        : IntStream.range(0, 3)
            .mapToObj(axis -> flux(axis, role).derivative(Checks.axisName(axis)))
            .reduce(Formula::plus)
            .orElseThrow();
  }

  private Formula flux(int axis, String role) {
    return times(slope(axis, role), conductivity(axis), role);
  }

  private Formula slope(int axis, String role) {
    return CurvedFormulas.slope(new Metric(coordinates), formula(role), axis);
  }

  private Data conductivity(int axis) {
    List<Data> k = materials.conductivity();
    return k.isEmpty() ? Data.of(diffusivity) : k.get(axis % k.size());
  }

  /** {@code a u + b ∂u/∂n}. */
  Data onFace(Face face, double a, double b) {
    String role = Subjects.dataOn(face);
    return b == 0
        ? value(role)
        : Data.of(formula(role).times(a).plus(slope(face.axis(), role).times(b * face.normal())));
  }

  /** {@code k ∂u/∂n}. */
  Data fluxOn(Face face) {
    return exact == null
        ? Data.of(0)
        : Data.of(flux(face.axis(), Subjects.dataOn(face)).times(face.normal()));
  }

  /**
   * {@code a u + b ∂u/∂n} or {@code k ∂u/∂n} on a solid. Where k differs by axis, ∂u/∂n stands for
   * the flux over {@code Σ k n²}.
   */
  Data onSolid(Boundary wall, Domain solid, Grid grid, String role) {
    if (wall.b() == 0 || exact == null) {
      return value(role);
    }
    boolean isFlux = wall.kind() == Boundary.Kind.FLUX;
    boolean weighted = isFlux || materials.conductivity().size() > 1;
    Formula u = formula(role);
    List<Formula> slopes =
        IntStream.range(0, grid.dimension()).mapToObj(axis -> slope(axis, role)).toList();
    List<SpaceFunction> k =
        IntStream.range(0, grid.dimension())
            .mapToObj(
                axis ->
                    weighted ? conductivity(axis).on(grid).atTime(0) : SpaceFunction.constant(1))
            .toList();
    SpaceTimeFunction g =
        (x, y, z, t) -> {
          double[] normal = Normals.of(solid.levelSet(), grid, x, y, z);
          double flux = 0;
          double across = 0;
          for (int axis = 0; axis < grid.dimension(); axis++) {
            double weight = k.get(axis).at(x, y, z) * normal[axis];
            flux -= weight * slopes.get(axis).at(x, y, z, t);
            across += weight * normal[axis];
          }
          return isFlux ? flux : wall.a() * u.at(x, y, z, t) + wall.b() * flux / across;
        };
    return exact.dependsOnTime() ? Data.of(g) : Data.of(g.atTime(0));
  }

  /** u itself, between grid points and at any time, which an array cannot give. */
  Data value(String role) {
    return exact != null && !exact.isArray() ? exact : Data.of(formula(role));
  }

  private static Data derived(Formula formula) {
    return Data.of(formula).describedAs("from the exact solution");
  }

  private static Formula times(Formula formula, Data coefficient, String role) {
    return coefficient.constant().isPresent()
        ? formula.times(coefficient.constant().getAsDouble())
        : formula.times(
            coefficient
                .formula()
                .orElseThrow(
                    () ->
                        Subjects.invalid(
                            role,
                            " must be given, as it can be derived only where the coefficients are formulas")));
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
