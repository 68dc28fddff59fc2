package org.poissonkit.spi;

import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Problem;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Memory;

/**
 * {@code (D u)[i] = lower(i) u[i−1] + diagonal(i) u[i] + upper(i) u[i+1]}: the second difference in
 * flux form, on a uniform or stretched axis.
 *
 * <p>Each unknown has a control volume: its cell, or the interval between the midpoints on either
 * side of its node. Its row is the difference of the slopes at the ends of that volume, divided by
 * the volume. So D is symmetric once its rows are multiplied by the {@link #weights}.
 *
 * <p>On a periodic line the indices wrap. Between walls, {@code lower(0)} and {@code upper(size −
 * 1)} are zero.
 */
public final class ThreePointLine implements LineOperator {
  /**
   * The outward slope at one end of the line: {@code data · g − loss · u}, with u the last unknown.
   */
  public record WallSlope(double data, double loss) {}

  private final Axis axis;
  private final Layout layout;
  private final int first;
  private final double[] lower;
  private final double[] diagonal;
  private final double[] upper;
  private final WallSlope lowWall;
  private final WallSlope highWall;
  private final @Nullable Harmonics harmonics;

  /** The operator along one axis of a problem, with the problem's walls. */
  public ThreePointLine(Problem problem, int axisNumber) {
    Box box = new Box(problem);
    axis = problem.grid().axis(axisNumber);
    layout = problem.grid().layout(axisNumber);
    first = box.first(axisNumber);
    int size = box.size(axisNumber);
    Memory.requireDoubles(size, 8, "the operator along " + Checks.axisName(axisNumber));
    lower = new double[size];
    diagonal = new double[size];
    upper = new double[size];
    lowWall = wallSlope(problem, Face.low(axisNumber));
    highWall = wallSlope(problem, Face.high(axisNumber));
    for (int i = 0; i < size; i++) {
      boolean atLow = i == 0 && !isPeriodic();
      boolean atHigh = i == size - 1 && !isPeriodic();
      lower[i] = atLow ? 0 : 1 / (gapBelow(i) * volume(i));
      upper[i] = atHigh ? 0 : 1 / (gapBelow(i + 1) * volume(i));
      diagonal[i] = sum(i) - (lower[i] + upper[i]);
    }
    Harmonics.End low = end(problem, Face.low(axisNumber));
    Harmonics.End high = end(problem, Face.high(axisNumber));
    harmonics =
        axis.isUniform() && low != null && high != null
            ? new Harmonics(axis.cells(), axis.spacing(), layout, low, high)
            : null;
  }

  /**
   * With the last unknown a distance d inside the wall, {@code u(wall) = u + d · slope}, and the
   * condition {@code a u(wall) + b · slope = g} gives the slope.
   */
  private WallSlope wallSlope(Problem problem, Face face) {
    if (isPeriodic()) {
      return new WallSlope(0, 0);
    }
    Condition condition = problem.condition(face);
    double width = axis.width(face.isHigh() ? axis.cells() - 1 : 0);
    double distance = layout == Layout.CELLS ? width / 2 : condition.b() == 0 ? width : 0;
    double denominator = condition.a() * distance + condition.b();
    if (Math.abs(denominator) <= 1e-12 * Math.abs(condition.b())) {
      throw new InvalidInputException(
              "the Robin condition on "
                  + face
                  + " has a h/2 + b = 0, and so says nothing on this grid")
          .advise("change the number of cells");
    }
    return new WallSlope(1 / denominator, condition.a() / denominator);
  }

  private Harmonics.@Nullable End end(Problem problem, Face face) {
    if (isPeriodic()) {
      return Harmonics.End.PERIODIC;
    }
    Condition condition = problem.condition(face);
    return condition.b() == 0 ? Harmonics.End.ODD : condition.a() == 0 ? Harmonics.End.EVEN : null;
  }

  /** The distance from unknown i − 1 to unknown i. */
  public double gapBelow(int i) {
    return layout == Layout.NODES ? width(first + i - 1) : (width(i - 1) + width(i)) / 2;
  }

  /** The length of the control volume of unknown i. */
  public double volume(int i) {
    return layout == Layout.CELLS ? width(i) : (width(first + i - 1) + width(first + i)) / 2;
  }

  private double width(int cell) {
    if (isPeriodic()) {
      return axis.width(Math.floorMod(cell, axis.cells()));
    }
    return cell < 0 || cell >= axis.cells() ? 0 : axis.width(cell);
  }

  /** How the slope at one end follows from the wall's data; zero on a periodic line. */
  public WallSlope wallSlope(boolean high) {
    return high ? highWall : lowWall;
  }

  /** The coefficient of {@code u[i − 1]} in row i. */
  public double lower(int i) {
    return lower[i];
  }

  /** The coefficient of {@code u[i]} in row i. */
  public double diagonal(int i) {
    return diagonal[i];
  }

  /** The coefficient of {@code u[i + 1]} in row i. */
  public double upper(int i) {
    return upper[i];
  }

  /**
   * The sum of row i, found without cancellation. It is zero except beside a Dirichlet or Robin
   * wall.
   */
  private double sum(int i) {
    double losses = (i == 0 ? lowWall.loss() : 0) + (i == size() - 1 ? highWall.loss() : 0);
    return losses == 0 ? 0 : -losses / volume(i);
  }

  @Override
  public int size() {
    return diagonal.length;
  }

  /** Works on differences, so that a narrow cell does not magnify the round-off of a constant. */
  @Override
  public void apply(double[] u, double[] into) {
    int last = size() - 1;
    for (int i = 0; i <= last; i++) {
      into[i] =
          lower[i] * (u[i == 0 ? last : i - 1] - u[i])
              + upper[i] * (u[i == last ? 0 : i + 1] - u[i]);
    }
    into[0] += sum(0) * u[0];
    into[last] += last == 0 ? 0 : sum(last) * u[last];
  }

  @Override
  public boolean isPeriodic() {
    return axis.isPeriodic();
  }

  @Override
  public boolean isSingular() {
    return lowWall.loss() == 0 && highWall.loss() == 0;
  }

  @Override
  public double[] weights() {
    double total = IntStream.range(0, size()).mapToDouble(this::volume).sum();
    return IntStream.range(0, size()).mapToDouble(i -> volume(i) / total).toArray();
  }

  @Override
  public double[] wallResponse(boolean high) {
    double[] response = new double[size()];
    int i = high ? size() - 1 : 0;
    response[i] = wallSlope(high).data() / volume(i);
    return response;
  }

  @Override
  public Optional<Harmonics> harmonics() {
    return Optional.ofNullable(harmonics);
  }
}
