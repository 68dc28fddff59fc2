package org.poissonkit.discretization.internal.open;

import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.spi.Workers;

/**
 * {@code u = Σ G(x − x′) f(x′) ΔV} on every face: the values that unbounded space would have there.
 * The source vanishes near the faces, so the summand is smooth and the sum is more accurate than
 * any stencil. A Dirichlet solve with these values then keeps the scheme's order.
 */
public final class FreeSpace {
  /** The share of its peak above which the source does not count as vanished. */
  private static final double VANISHED = 1e-4;

  private final Grid grid;
  private final List<FacePotentials> axes;
  private final Workers workers;
  private List<String> warnings = List.of();

  /** Transforms the Green's function of a grid. */
  public FreeSpace(Grid grid, Workers workers) {
    this.grid = grid;
    this.workers = workers;
    axes =
        IntStream.range(0, grid.dimension())
            .mapToObj(axis -> new FacePotentials(grid, axis, greensFunction(grid), workers))
            .toList();
  }

  /** G times the cell volume, by distance. At zero it is the mean over a ball of that volume. */
  private static DoubleUnaryOperator greensFunction(Grid grid) {
    double volume = grid.axes().stream().mapToDouble(Axis::spacing).reduce(1, (a, b) -> a * b);
    if (grid.dimension() == 2) {
      double radius = Math.sqrt(volume / Math.PI);
      return r -> volume * (r > 0 ? Math.log(r) : Math.log(radius) - 0.5) / (2 * Math.PI);
    }
    double radius = Math.cbrt(3 * volume / (4 * Math.PI));
    return r -> -volume * (r > 0 ? 1 / r : 1.5 / radius) / (4 * Math.PI);
  }

  /** Finds the values on all faces for a source. */
  public void load(Field rhs) {
    warnings = sourceOnFaces(rhs);
    for (FacePotentials axis : axes) {
      axis.load(rhs.values(), workers);
    }
  }

  /** The values on a face, for the latest source. */
  public double[] potential(Face face) {
    return axes.get(face.axis()).potential(face);
  }

  /** A warning if the latest source did not vanish near the faces. */
  public List<String> warnings() {
    return warnings;
  }

  private List<String> sourceOnFaces(Field rhs) {
    double[] f = rhs.values();
    double peak = 0;
    for (int point = 0; point < f.length; point++) {
      if (!(Math.abs(f[point]) <= peak)) {
        Checks.requireFinite(rhs, point, Subjects.RHS);
        peak = Math.abs(f[point]);
      }
    }
    double worst = 0;
    Face worstFace = Face.X_MIN;
    for (Face face : grid.walls()) {
      int run = grid.stride(face.axis());
      int slab = run * grid.size(face.axis());
      for (int start = face.isHigh() ? slab - run : 0; start < f.length; start += slab) {
        for (int point = start; point < start + run; point++) {
          if (Math.abs(f[point]) > worst) {
            worst = Math.abs(f[point]);
            worstFace = face;
          }
        }
      }
    }
    return worst <= VANISHED * peak
        ? List.of()
        : List.of(
            String.format(
                Locale.ROOT,
                "free boundaries need a source that vanishes near the faces, but on %s it reaches %.1e of its peak; enlarge the box",
                worstFace,
                worst / peak));
  }
}
