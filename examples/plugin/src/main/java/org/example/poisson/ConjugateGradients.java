package org.example.poisson;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.poissonkit.api.Field;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.NotConvergedException;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.Separable;
import org.poissonkit.spi.SparseRows;

/**
 * {@code A u = b} by conjugate gradients, in the inner product of the cell volumes, in which any
 * symmetric stencil's A is self-adjoint. It reads the rows as it needs them, and stores no matrix.
 */
final class ConjugateGradients implements Backend {
  private static final String NAME = "cg";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String description() {
    return "conjugate gradients with no preconditioner";
  }

  @Override
  public Optional<String> refusal(DiscreteSystem system) {
    boolean symmetric =
        system
            .structure(Separable.class)
            .filter(s -> s.lines().stream().allMatch(line -> line.harmonics().isPresent()))
            .isPresent();
    if (!symmetric) {
      return Optional.of("needs a symmetric stencil on a uniform box with no Robin wall");
    }
    return system.problem().lambda() > 0 ? Optional.of("needs lambda <= 0") : Optional.empty();
  }

  @Override
  public Plan plan(DiscreteSystem system, Context context) {
    return new Iteration(system, context.method().tolerance());
  }

  private static final class Iteration implements Plan {
    private final DiscreteSystem system;
    private final double tolerance;
    private final double[] volumes;

    Iteration(DiscreteSystem system, double tolerance) {
      this.system = system;
      this.tolerance = tolerance;
      double[] product = {1};
      for (var line : system.structure(Separable.class).orElseThrow().lines()) {
        double[] inner = product;
        double[] outer = line.weights();
        product = new double[inner.length * outer.length];
        Arrays.setAll(product, i -> inner[i % inner.length] * outer[i / inner.length]);
      }
      volumes = product;
    }

    @Override
    public Outcome solve(RightSide b, Field u, boolean warm) {
      double[] x = new double[volumes.length];
      if (warm) {
        system.unknowns().gather(u, x);
      }
      double[] residual = new double[x.length];
      b.copyTo(residual);
      double defect = removeNullSpace(residual);
      double unit = Arrays.stream(residual).map(Math::abs).max().orElse(0);
      if (unit == 0) {
        system.unknowns().scatter(residual, u);
        return Outcome.iterative(defect, List.of(0.0));
      }
      // In units of b's largest value, the squares below neither overflow nor vanish.
      Arrays.setAll(residual, i -> residual[i] / unit);
      Arrays.setAll(x, i -> x[i] / unit);
      double size = Math.sqrt(dot(residual, residual));
      add(-1, times(x), residual);
      double[] direction = residual.clone();
      double squares = dot(residual, residual);
      List<Double> history = new ArrayList<>(List.of(Math.sqrt(squares) / size));
      while (!(Math.sqrt(squares) <= tolerance * size)) {
        if (history.size() > 10L * x.length || !Double.isFinite(squares)) {
          throw new NotConvergedException(
              NAME, history.size() - 1, Math.sqrt(squares) / size, tolerance);
        }
        double[] image = times(direction);
        double step = squares / dot(direction, image);
        add(step, direction, x);
        add(-step, image, residual);
        removeNullSpace(residual);
        double next = dot(residual, residual);
        double ratio = next / squares;
        Arrays.setAll(direction, i -> residual[i] + ratio * direction[i]);
        squares = next;
        history.add(Math.sqrt(squares) / size);
      }
      removeNullSpace(x);
      Arrays.setAll(x, i -> unit * x[i]);
      if (!Arrays.stream(x).allMatch(Double::isFinite)) {
        throw new InvalidInputException(
            "the solution is beyond double precision; rescale the data");
      }
      system.unknowns().scatter(x, u);
      return Outcome.iterative(defect, history);
    }

    /** Subtracts the mean if the system is singular, and returns what was subtracted. */
    private double removeNullSpace(double[] v) {
      if (system.meanWeights().isEmpty()) {
        return 0;
      }
      double[] ones = new double[v.length];
      Arrays.fill(ones, 1);
      double mean = dot(ones, v);
      add(-mean, ones, v);
      return mean;
    }

    private double[] times(double[] v) {
      SparseRows rows = system.rows();
      double[] product = new double[v.length];
      for (int i = 0; i < v.length; i++) {
        int row = i;
        rows.row(row, (column, value) -> product[row] += value * v[column]);
      }
      return product;
    }

    private double dot(double[] v, double[] w) {
      double sum = 0;
      for (int i = 0; i < v.length; i++) {
        sum += volumes[i] * v[i] * w[i];
      }
      return sum;
    }

    private static void add(double factor, double[] v, double[] to) {
      Arrays.setAll(to, i -> to[i] + factor * v[i]);
    }
  }
}
