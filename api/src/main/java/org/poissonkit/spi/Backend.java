package org.poissonkit.spi;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.poissonkit.api.Field;
import org.poissonkit.api.Kernels;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;

/**
 * An algorithm that solves the discrete equations. A backend looks at a system's structure, and
 * never at the name or class of the scheme that made it.
 */
public interface Backend extends Component {
  @Override
  default String kind() {
    return "backend";
  }

  /**
   * Why this backend cannot take a system, as words that follow its name: "needs a separable
   * system". Empty if it can. Must be quick, and allocate nothing large.
   */
  Optional<String> refusal(DiscreteSystem system);

  /**
   * An estimate of the nanoseconds that one plan and one solve take on one core. It must answer for
   * any system, even one that this backend refuses. {@code auto} takes the cheapest backend that
   * does not refuse. The default is infinite, which makes a backend the last resort.
   */
  default double cost(DiscreteSystem system) {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * Does all the work that does not depend on the right-hand side, for a system that was not
   * refused. If this fails, other than by an {@link org.poissonkit.api.InvalidInputException},
   * {@code auto} tries the next backend.
   */
  Plan plan(DiscreteSystem system, Context context);

  /** The settings, threads and installed components that a backend may use in its plan. */
  final class Context {
    private final Method method;
    private final Workers workers;
    private final Methods methods;

    /**
     * {@link Methods} makes one for each plan; a backend may make its own, to plan with another
     * backend.
     */
    public Context(Method method, Workers workers, Methods methods) {
      this.method = method;
      this.workers = workers;
      this.methods = methods;
    }

    /** The user's settings. */
    public Method method() {
      return method;
    }

    /** Threads that last as long as the plan. The backend must not close them. */
    public Workers workers() {
      return workers;
    }

    /** Where to find a component that the settings name. */
    public Methods methods() {
      return methods;
    }
  }

  /** A planned backend. It is called by one thread at a time, so it may keep work arrays. */
  interface Plan {
    /**
     * Solves {@code A u = b}, or {@code A u = b − defect} with zero mean if the system is singular.
     * The result must not depend on the number of threads. NaN or infinity in it is reported to the
     * user as this backend's fault.
     *
     * @param u receives the unknowns at their grid points; its other points may be used as work
     *     space
     * @param warm whether u holds a guess at the unknowns
     * @throws org.poissonkit.api.NotConvergedException if an iteration stops short of the tolerance
     */
    Outcome solve(RightSide b, Field u, boolean warm);

    /** The kernels that this plan runs. */
    default Kernels kernels() {
      return Kernels.PORTABLE;
    }

    /** Reasons why this plan's results may fall short of the scheme's, a sentence each. */
    default List<String> warnings() {
      return List.of();
    }
  }

  /** What a solve found besides u. Immutable. */
  final class Outcome {
    private final double defect;
    private final List<Double> residualHistory;
    private final OptionalDouble excessError;

    private Outcome(double defect, List<Double> residualHistory, OptionalDouble excessError) {
      this.excessError = excessError;
      this.defect = defect;
      this.residualHistory = List.copyOf(residualHistory);
    }

    /** The outcome of a solve with no iteration. */
    public static Outcome direct(double defect) {
      return new Outcome(defect, List.of(), OptionalDouble.empty());
    }

    /**
     * The outcome of an iteration that converged.
     *
     * @param residualHistory the relative residual at the start and after each step
     */
    public static Outcome iterative(double defect, List<Double> residualHistory) {
      return new Outcome(defect, residualHistory, OptionalDouble.empty());
    }

    /**
     * This outcome with the backend's estimate of its own error. The user is warned if that is
     * notably large. Without an estimate, the error is guessed from the last residual.
     *
     * @param share the error, relative to u, that remained when round-off kept the backend from
     *     reaching the accuracy it aimed for; 0 if it reached that accuracy
     */
    public Outcome withExcessError(double share) {
      return new Outcome(defect, residualHistory, OptionalDouble.of(share));
    }

    /** What {@link #withExcessError} was given; empty if the backend made no estimate. */
    public OptionalDouble excessError() {
      return excessError;
    }

    /** The constant subtracted from b in a singular system; 0 in any other. */
    public double defect() {
      return defect;
    }

    /** The steps taken. */
    public int iterations() {
      return Math.max(0, residualHistory.size() - 1);
    }

    /** The relative residual at the start and after each step; empty after a direct solve. */
    public List<Double> residualHistory() {
      return residualHistory;
    }
  }
}
