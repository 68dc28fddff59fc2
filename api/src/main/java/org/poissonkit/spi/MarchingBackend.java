package org.poissonkit.spi;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Field;
import org.poissonkit.api.Integrator;
import org.poissonkit.api.Kernels;

/**
 * A backend that takes the time steps of the heat equation itself. Any other backend solves one
 * Helmholtz problem for each step. {@code auto} prefers a backend of this type, unless its steps
 * are split by direction and another backend is fast enough without splitting.
 *
 * <p>It is only ever asked for {@link Integrator#CRANK_NICOLSON} or {@link
 * Integrator#BACKWARD_EULER}. The stepper builds damped steps and the other integrators from those
 * two.
 */
public interface MarchingBackend extends Backend {
  /**
   * Plans the steps of {@code ∂u/∂t = κ∇²u + q}.
   *
   * @param system the Helmholtz equations of one whole step, with {@code λ = −1/(θκΔt)}, which this
   *     backend did not refuse
   */
  Steps planSteps(
      DiscreteSystem system, double diffusivity, Integrator integrator, Context context);

  /**
   * A backend's plan for time steps. It is called by one thread at a time, so it may keep work
   * arrays.
   */
  interface Steps {
    /**
     * Advances the unknowns of u by one step. The data is finite. The stepper also calls this on
     * its own work fields, for intermediate stages and error estimates, so a step must depend on
     * its arguments alone.
     *
     * @param length Δt: that of the plan, or now and then a shorter one
     * @param source q at {@code t + θΔt}, or null if there is none
     * @param before the boundary data at the start of the step
     * @param after the data at its end: the same object if the data is steady
     */
    void step(
        Field u, double length, @Nullable Field source, BoundaryData before, BoundaryData after);

    /** The kernels that this plan runs. */
    default Kernels kernels() {
      return Kernels.PORTABLE;
    }

    /** Reasons why this plan's results may fall short of the scheme's, a sentence each. */
    default List<String> warnings() {
      return List.of();
    }
  }
}
