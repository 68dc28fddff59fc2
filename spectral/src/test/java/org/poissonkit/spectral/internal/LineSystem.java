package org.poissonkit.spectral.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Field;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Kernels;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Problem;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.LineOperator;
import org.poissonkit.spi.Polynomial;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.Separable;
import org.poissonkit.spi.SparseRows;
import org.poissonkit.spi.ThreePointLine;
import org.poissonkit.spi.Workers;

/**
 * {@code P(Dx, Dy, Dz) u = b}, applied naively from the line operators, with b taken straight from
 * a field. It lets the backend be tested on polynomials and operators that no scheme makes.
 */
record LineSystem(Problem problem, Separable separable) implements DiscreteSystem {
  /** The second-order Laplacian plus the problem's λ. */
  static LineSystem of(Problem problem) {
    return of(problem, Polynomial.sumOfLines(problem.grid().dimension(), problem.lambda()));
  }

  static LineSystem of(Problem problem, Polynomial polynomial) {
    List<LineOperator> lines = new ArrayList<>();
    for (int axis = 0; axis < problem.grid().dimension(); axis++) {
      lines.add(new ThreePointLine(problem, axis));
    }
    return new LineSystem(problem, new Separable(new Box(problem), lines, polynomial));
  }

  /** The same with each operator replaced. */
  LineSystem withLines(UnaryOperator<LineOperator> change) {
    List<LineOperator> lines = separable.lines().stream().map(change).toList();
    return new LineSystem(problem, new Separable(unknowns(), lines, separable.polynomial()));
  }

  /** A solve's unknowns and defect. */
  record Result(double[] u, double defect) {}

  Result solve(double[] b, Kernels kernels, int threads) {
    try (Workers workers = new Workers(threads)) {
      return solve(plan(Method.of("any").withKernels(kernels), workers), b);
    }
  }

  Backend.Plan plan(Method method, Workers workers) {
    return new SpectralBackend()
        .plan(this, new Backend.Context(method, workers, Installed.METHODS));
  }

  Result solve(Backend.Plan plan, double[] b) {
    Field u = Field.zeros(problem.grid());
    Arrays.fill(u.values(), Double.NaN);
    double defect = plan.solve(rightSide(b), u, false).defect();
    double[] unknowns = new double[b.length];
    unknowns().gather(u, unknowns);
    return new Result(unknowns, defect);
  }

  RightSide rightSide(double[] b) {
    return new Given(unknowns(), b);
  }

  double[] noise(long seed) {
    return new SplittableRandom(seed).doubles(unknowns().count(), -1, 2).toArray();
  }

  /** A u. */
  double[] apply(double[] u) {
    double[] sum = new double[u.length];
    for (Polynomial.Term term : separable.polynomial().terms()) {
      double[] image = u;
      for (int axis = 0; axis < 3; axis++) {
        for (int power = 0; power < term.power(axis); power++) {
          image = applyAlong(axis, image);
        }
      }
      for (int i = 0; i < sum.length; i++) {
        sum[i] += term.coefficient() * image[i];
      }
    }
    return sum;
  }

  private double[] applyAlong(int axis, double[] u) {
    int n = unknowns().size(axis);
    int stride = stride(axis);
    double[] result = new double[u.length];
    double[] line = new double[n];
    double[] image = new double[n];
    for (int start = 0; start < u.length; start++) {
      if (start / stride % n == 0) {
        int first = start;
        Arrays.setAll(line, i -> u[first + i * stride]);
        separable.lines().get(axis).apply(line, image);
        for (int i = 0; i < n; i++) {
          result[first + i * stride] = image[i];
        }
      }
    }
    return result;
  }

  /** The mean under the product of the lines' weights. */
  double mean(double[] u) {
    double[] weighted = u.clone();
    for (int axis = 0; axis < separable.lines().size(); axis++) {
      double[] weights = separable.lines().get(axis).weights();
      for (int i = 0; i < u.length; i++) {
        weighted[i] *= weights[i / stride(axis) % weights.length];
      }
    }
    return Arrays.stream(weighted).sum();
  }

  private int stride(int axis) {
    return axis == 0 ? 1 : stride(axis - 1) * unknowns().size(axis - 1);
  }

  @Override
  public Box unknowns() {
    return separable.box();
  }

  @Override
  public <S> Optional<S> structure(Class<S> type) {
    return Optional.of(separable).filter(type::isInstance).map(type::cast);
  }

  @Override
  public SparseRows rows() {
    throw new AssertionError("spectral has no use for rows");
  }

  @Override
  public RightSide newRightSide(Workers workers) {
    throw new AssertionError("a backend is handed its right side");
  }

  private static final class Installed {
    static final Methods METHODS = Methods.discover();
  }

  private record Given(Box box, double[] b) implements RightSide.Lines {
    @Override
    public void line(int j, int k, double[] into, int offset) {
      System.arraycopy(b, (k * box.size(1) + j) * box.size(0), into, offset, box.size(0));
    }

    @Override
    public InvalidInputException notFinite() {
      return new InvalidInputException("b is not finite");
    }

    @Override
    public void load(Field rhs, BoundaryData boundary) {
      throw new AssertionError("a backend does not load data");
    }

    @Override
    public void copyTo(double[] into) {
      throw new AssertionError("spectral takes b a line at a time");
    }

    @Override
    public void fillKnownPoints(Field u) {
      throw new AssertionError("a backend leaves the known points alone");
    }
  }
}
