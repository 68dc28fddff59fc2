package org.poissonkit.examples.channel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.examples.common.Loops;

/**
 * {@code ∂u/∂t = ∇·T} with {@code T = ν(∇u + ∇uᵀ) − u u}: the Navier–Stokes equations but for the
 * pressure, to second order on a staggered grid.
 */
final class Momentum {
  private final List<Field> velocity;
  private final double viscosity;
  private final List<Stress> stresses = new ArrayList<>();

  /** Reads the velocity from these fields, which live on the cell faces. */
  Momentum(List<Field> velocity, double viscosity) {
    this.velocity = velocity;
    this.viscosity = viscosity;
    for (int a = 0; a < velocity.size(); a++) {
      for (int b = a; b < velocity.size(); b++) {
        stresses.add(new Stress(a, b));
      }
    }
  }

  /** Overwrites the fields with ∂u/∂t. */
  void acceleration(List<Field> rates) {
    rates.forEach(rate -> Arrays.fill(rate.values(), 0));
    stresses.forEach(stress -> stress.addDivergence(rates));
    for (int axis = 0; axis < rates.size(); axis++) {
      closeWalls(rates.get(axis), axis);
    }
  }

  /** Zeroes the component along an axis on the walls normal to it: nothing flows through them. */
  static void closeWalls(Field component, int axis) {
    Grid faces = component.grid();
    if (faces.axis(axis).isPeriodic()) {
      return;
    }
    double[] values = component.values();
    int layer = faces.stride(axis);
    int slab = layer * faces.size(axis);
    for (int start = 0; start < values.length; start += slab) {
      Arrays.fill(values, start, start + layer, 0);
      Arrays.fill(values, start + slab - layer, start + slab, 0);
    }
  }

  /** One velocity component's value and slope, half a cell away along an axis. */
  private record Shifted(
      Field component, TwoPoint mean, TwoPoint difference, Field value, Field slope) {
    static Shifted along(int axis, Field component) {
      TwoPoint mean = TwoPoint.mean(component.grid(), axis);
      return new Shifted(
          component,
          mean,
          TwoPoint.difference(component.grid(), axis),
          Field.zeros(mean.target()),
          Field.zeros(mean.target()));
    }

    void update() {
      mean.apply(component, value);
      difference.apply(component, slope);
    }
  }

  /** The entry T_ab = T_ba. It lives at cell centres if a = b, and otherwise on cell edges. */
  private final class Stress {
    private final int a;
    private final int b;
    private final Shifted first;
    private final Shifted second;
    private final Field stress;
    private final TwoPoint alongA;
    private final TwoPoint alongB;

    Stress(int a, int b) {
      this.a = a;
      this.b = b;
      first = Shifted.along(b, velocity.get(a));
      second = a == b ? first : Shifted.along(a, velocity.get(b));
      stress = Field.zeros(first.value.grid());
      alongA = TwoPoint.difference(stress.grid(), a);
      alongB = TwoPoint.difference(stress.grid(), b);
    }

    void addDivergence(List<Field> rates) {
      first.update();
      if (a != b) {
        second.update();
      }
      Loops.ranges(stress.values().length, this::evaluate);
      alongB.addTo(stress, rates.get(a));
      if (a != b) {
        alongA.addTo(stress, rates.get(b));
      }
    }

    private void evaluate(int from, int to) {
      double[] t = stress.values();
      double[] u = first.value.values();
      double[] v = second.value.values();
      double[] du = first.slope.values();
      double[] dv = second.slope.values();
      for (int p = from; p < to; p++) {
        t[p] = viscosity * (du[p] + dv[p]) - u[p] * v[p];
      }
    }
  }
}
