package org.poissonkit.adi.internal;

import static org.poissonkit.numerics.internal.banded.BandEntries.IDENTITY;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.numerics.internal.banded.BandEntries;
import org.poissonkit.numerics.internal.banded.BandShape;
import org.poissonkit.numerics.internal.banded.Recurrence;
import org.poissonkit.spi.BandedLine;
import org.poissonkit.spi.LineOperator;
import org.poissonkit.spi.ThreePointLine;

/**
 * {@code D = M⁻¹ S}: a line operator as two band matrices, which is how ADI inverts {@code 1 − rD}.
 */
final class BandedOperator {
  /**
   * The iterations of the power method. The schedules need the extreme eigenvalues only to a few
   * per cent.
   */
  private static final int POWER_STEPS = 30;

  private final LineOperator operator;
  private final BandShape shape;
  private final BandEntries mass;
  private final BandEntries stiffness;
  private final Recurrence derivative;

  /** {@code D·1}. */
  private final double[] constantImage;

  private BandedOperator(
      LineOperator operator, int reach, boolean wraps, BandEntries mass, BandEntries stiffness) {
    this.operator = operator;
    this.shape = new BandShape(operator.size(), reach, wraps);
    this.mass = mass;
    this.stiffness = stiffness;
    requireRoomFor(2);
    constantImage = new double[operator.size()];
    operator.apply(DoubleStream.generate(() -> 1).limit(operator.size()).toArray(), constantImage);
    // The row sums come from the operator, since adding up the entries would lose a weak Robin wall
    // to round-off.
    this.derivative =
        operator instanceof ThreePointLine
            ? Recurrence.derivative(shape, mass, stiffness, row -> constantImage[row])
            : Recurrence.derivative(shape, mass, stiffness);
  }

  static BandedOperator of(LineOperator operator) {
    if (operator instanceof BandedLine line) {
      return new BandedOperator(
          line, line.reach(), line.isPeriodic(), line.mass()::at, line.stiffness()::at);
    }
    if (operator instanceof ThreePointLine line) {
      return new BandedOperator(
          line,
          1,
          line.isPeriodic(),
          IDENTITY,
          (row, offset) ->
              offset < 0 ? line.lower(row) : offset > 0 ? line.upper(row) : line.diagonal(row));
    }
    return probed(operator);
  }

  /**
   * Recovers the matrix of an operator that does not expose its bands, by applying it to each unit
   * vector.
   */
  private static BandedOperator probed(LineOperator operator) {
    int size = operator.size();
    Memory.requireDoubles((long) size * size, 1, "the matrix of a line operator");
    double[][] columns = new double[size][size];
    int reach = 0;
    for (int column = 0; column < size; column++) {
      double[] unit = new double[size];
      unit[column] = 1;
      operator.apply(unit, columns[column]);
      for (int row = 0; row < size; row++) {
        reach = columns[column][row] == 0 ? reach : Math.max(reach, Math.abs(row - column));
      }
    }
    return new BandedOperator(
        operator, reach, false, IDENTITY, (row, offset) -> columns[row + offset][row]);
  }

  /** Roughly what this axis adds to the time of one step, for each unknown. */
  static double nanosecondsPerUnknown(LineOperator operator) {
    double banded = operator instanceof BandedLine line ? 3.0 + 2 * line.reach() : operator.size();
    return (operator instanceof ThreePointLine ? 5 : banded) * (operator.isPeriodic() ? 1.4 : 1);
  }

  /** Roughly the time of one {@link #inverse}. */
  static double nanosecondsToFactor(LineOperator operator) {
    return operator.size() * (200 + 10 * Math.pow(nanosecondsPerUnknown(operator), 2));
  }

  LineOperator operator() {
    return operator;
  }

  /** D. */
  Recurrence derivative() {
    return derivative;
  }

  /** {@code (1 − r(D + shift))⁻¹ = ((1 − r·shift) M − rS)⁻¹ M}. */
  Recurrence inverse(double r, double shift) {
    BandEntries left =
        (row, offset) -> (1 - r * shift) * mass.at(row, offset) - r * stiffness.at(row, offset);
    return Checks.regular(() -> Recurrence.quotient(shape, left, mass));
  }

  /** Throws unless the given number of inverses fits in the heap. */
  void requireRoomFor(int inverses) {
    Memory.requireDoubles(
        shape.size(),
        inverses * (6.0 + 6 * shape.reach()),
        "the factors of " + inverses + " line systems");
  }

  /**
   * The rate at which the mean of a constant decays through the walls; 0 if the line operator is
   * singular.
   */
  double drain() {
    return -BoxVectors.dot(operator.weights(), constantImage, 0);
  }

  /** {@code |Λ|max}, by the power method from the roughest vector. */
  double largestEigenvalue() {
    double[] mode = new double[shape.size()];
    Arrays.setAll(mode, i -> i % 2 == 0 ? 1 : -1);
    return dominantEigenvalue(derivative, mode);
  }

  /**
   * {@code |Λ|min}, not counting the zero of a singular line, by inverse iteration from a linear
   * function. Infinite if there is no other eigenvalue.
   */
  double smallestEigenvalue(double length) {
    if (operator.isSingular() && shape.size() == 1) {
      return Double.POSITIVE_INFINITY;
    }
    double[] mode = new double[shape.size()];
    Arrays.setAll(mode, i -> i + 1);
    return dominantEigenvalue(inverse(length * length, 0), mode);
  }

  /**
   * The magnitude of D's eigenvalue for the mode, other than a constant, that a map amplifies most.
   */
  private double dominantEigenvalue(Recurrence map, double[] mode) {
    double[] weights = operator.isSingular() ? operator.weights() : new double[mode.length];
    for (int step = 0; step < POWER_STEPS; step++) {
      map.apply(mode, mode, mode.length);
      double mean = BoxVectors.dot(weights, mode, 0);
      Arrays.setAll(mode, i -> mode[i] - mean);
      double norm = norm(mode);
      if (norm == 0) {
        return 0;
      }
      Arrays.setAll(mode, i -> mode[i] / norm);
    }
    derivative.apply(mode, mode, mode.length);
    return norm(mode);
  }

  private static double norm(double[] vector) {
    return Math.sqrt(BoxVectors.dot(vector, vector, 0));
  }
}
