package org.poissonkit.examples.common;

import java.util.List;
import java.util.function.Consumer;
import org.poissonkit.api.Field;

/**
 * {@code dy/dt = F(y)} by Williamson's low-storage scheme of third order. Each of three stages does
 * {@code q ← a q + Δt F(y)}, then {@code y ← y + b q}.
 */
public final class RungeKutta {
  private static final double[] A = {0, -5.0 / 9, -153.0 / 128};
  private static final double[] B = {1.0 / 3, 15.0 / 16, 8.0 / 15};

  private final List<Field> state;
  private final List<Field> rates;
  private final List<Field> increments;

  /** A scheme that advances these fields in place. */
  public RungeKutta(List<Field> state) {
    this.state = state;
    rates = state.stream().map(field -> Field.zeros(field.grid())).toList();
    increments = state.stream().map(field -> Field.zeros(field.grid())).toList();
  }

  /**
   * A stable step, given bounds on the eigenvalues of F. The scheme's stability region reaches 1.73
   * along the imaginary axis, and 2.51 along the real one.
   */
  public static double longestStep(double advectionRate, double diffusionRate) {
    return 1 / (advectionRate / 1.7 + diffusionRate / 2.5);
  }

  /**
   * Takes one step.
   *
   * @param rate overwrites the fields that it is given with F of the present state
   * @param afterStage runs whenever the state has changed
   */
  public void step(double dt, Consumer<List<Field>> rate, Runnable afterStage) {
    for (int stage = 0; stage < A.length; stage++) {
      rate.accept(rates);
      for (int c = 0; c < state.size(); c++) {
        Loops.combine(A[stage], increments.get(c), dt, rates.get(c));
        Loops.combine(1, state.get(c), B[stage], increments.get(c));
      }
      afterStage.run();
    }
  }
}
