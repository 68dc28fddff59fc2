package org.poissonkit.discretization.internal.ccd;

import java.util.Arrays;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Problem;
import org.poissonkit.spi.BandedLine;

/**
 * {@code p = u′} on the faces along one axis, from the relations of {@link CombinedRows}. Once q is
 * known, those of the cells give the jump of p across each cell, and that of a face gives p itself
 * from the jumps on its two sides; so no further system is solved.
 */
final class FaceGradient {
  private final Problem problem;
  private final BandedLine line;
  private final int axis;
  private final int cells;
  private final double h;
  private final double[] u;
  private final double[] q;
  private final double[] jumps;
  private final double[] lowResponse;
  private final double[] highResponse;

  FaceGradient(Problem problem, BandedLine line, int axis) {
    this.problem = problem;
    this.line = line;
    this.axis = axis;
    cells = line.size();
    h = problem.grid().axis(axis).spacing();
    u = new double[cells];
    q = new double[cells];
    jumps = new double[cells];
    lowResponse = line.wallResponse(false);
    highResponse = line.wallResponse(true);
  }

  Field of(Field solution, BoundaryData boundary) {
    Grid grid = problem.grid();
    Field gradient = Field.zeros(grid.withLayout(axis, Layout.NODES));
    int stride = grid.stride(axis);
    double[] p = new double[gradient.grid().size(axis)];
    for (int across = 0; across < solution.values().length / cells; across++) {
      int from = across % stride + across / stride * stride * cells;
      Arrays.setAll(u, i -> solution.values()[from + i * stride]);
      if (line.isPeriodic()) {
        differentiate(0, 0, p);
      } else {
        double low = boundary.values(Face.low(axis))[across];
        double high = boundary.values(Face.high(axis))[across];
        differentiate(low, high, p);
        p[0] = isNeumann(Face.low(axis)) ? -low : p[1] - jumps[0];
        p[cells] = isNeumann(Face.high(axis)) ? high : p[cells - 1] + jumps[cells - 1];
      }
      int to = across % stride + across / stride * stride * p.length;
      for (int i = 0; i < p.length; i++) {
        gradient.values()[to + i * stride] = p[i];
      }
    }
    return gradient;
  }

  private boolean isNeumann(Face face) {
    return problem.condition(face).kind() == Condition.Kind.NEUMANN;
  }

  /** Finds q, the jumps, and p on every face that is not a wall. */
  private void differentiate(double lowData, double highData, double[] p) {
    line.apply(u, q);
    Arrays.setAll(q, i -> q[i] + lowResponse[i] * lowData + highResponse[i] * highData);
    for (int i = 0; i < cells; i++) {
      int below = Math.floorMod(i - 1, cells);
      int above = (i + 1) % cells;
      double curvature = (u[above] - u[i]) - (u[i] - u[below]);
      jumps[i] = (h * (94 * q[i] - 5 * (q[below] + q[above])) + 204 * curvature / h) / 288;
    }
    if (!line.isPeriodic()) {
      jumps[0] = jumpAtWall(0, 1);
      jumps[cells - 1] = jumpAtWall(cells - 1, -1);
    }
    for (int i = line.isPeriodic() ? 0 : 1; i < cells; i++) {
      int below = Math.floorMod(i - 1, cells);
      p[i] =
          (u[i] - u[below]) / h
              + (7 * (jumps[i] - jumps[below]) - 17 * h * (q[i] - q[below])) / 240;
    }
  }

  /**
   * The jump of p across the cell at a wall. It follows from that cell's relation, because the
   * weights of p there sum to zero.
   */
  private double jumpAtWall(int cell, int inward) {
    double curvatures =
        369 * q[cell]
            + 1653 * q[cell + inward]
            + 1755 * q[cell + 2 * inward]
            + 63 * q[cell + 3 * inward];
    return (h * curvatures - 1784 * (jumps[cell + inward] + jumps[cell + 2 * inward])) / 272;
  }
}
