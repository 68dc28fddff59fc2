package org.poissonkit.spi;

import static org.poissonkit.numerics.internal.banded.BandEntries.IDENTITY;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.numerics.internal.banded.BandEntries;
import org.poissonkit.numerics.internal.banded.BandShape;
import org.poissonkit.numerics.internal.banded.BandedLu;
import org.poissonkit.numerics.internal.banded.Recurrence;

/**
 * {@code M u″ = S u + (wall data)}, with band matrices M and S: the implicit second derivative of a
 * compact scheme, {@code D = M⁻¹ S}. D itself is dense, but {@code (1 − rD) u = v} is the banded
 * system {@code (M − rS) u = M v}.
 *
 * <p>The data g of the low wall enters the first row, and that of the high wall the last.
 */
public final class BandedLine implements LineOperator {
  /** A band matrix. Must be a pure function. */
  @FunctionalInterface
  public interface Band {
    /** The entry in column {@code row + offset}, which wraps around on a periodic line. */
    double at(int row, int offset);
  }

  /** A wall response is cut off where it has decayed to this fraction of its peak. */
  private static final double NEGLIGIBLE = 1e-17;

  private final BandShape shape;
  private final Band mass;
  private final Band stiffness;
  private final Recurrence derivative;
  private final boolean singular;
  private final double[] lowResponse;
  private final double[] highResponse;

  private BandedLine(BandShape shape, Band mass, Band stiffness, double lowData, double highData) {
    if (shape.size() < 1 || shape.reach() < 0) {
      throw new InvalidInputException(
          "a banded line needs a positive size and a reach of 0 or more, not "
              + shape.size()
              + " and "
              + shape.reach());
    }
    Memory.requireDoubles(shape.size(), 30.0 * shape.reach(), "a banded line operator");
    this.shape = shape;
    this.mass = mass;
    this.stiffness = stiffness;
    derivative = Checks.regular(() -> Recurrence.derivative(shape, mass::at, stiffness::at));
    singular =
        IntStream.range(0, shape.size()).allMatch(row -> shape.rowSum(stiffness::at, row) == 0);
    BandedLu inverseMass = new BandedLu(shape, mass::at);
    lowResponse = response(inverseMass, 0, lowData);
    highResponse = response(inverseMass, shape.size() - 1, highData);
  }

  /**
   * A line between two walls.
   *
   * @param reach the furthest that an entry of M or S lies from the diagonal
   * @param lowData the coefficient of the low wall's g, beside {@code S u} in the first row
   * @param highData the coefficient of the high wall's g in the last row
   */
  public static BandedLine walled(
      int size, int reach, Band mass, Band stiffness, double lowData, double highData) {
    return new BandedLine(new BandShape(size, reach, false), mass, stiffness, lowData, highData);
  }

  /** A line whose ends are joined. */
  public static BandedLine periodic(int size, int reach, Band mass, Band stiffness) {
    return new BandedLine(new BandShape(size, reach, true), mass, stiffness, 0, 0);
  }

  private double[] response(BandedLu inverseMass, int row, double data) {
    double[] response = new double[size()];
    response[row] = data;
    inverseMass.solve(response, 0);
    double peak = Arrays.stream(response).map(Math::abs).max().orElseThrow();
    Arrays.setAll(response, i -> Math.abs(response[i]) <= NEGLIGIBLE * peak ? 0 : response[i]);
    return response;
  }

  /** The furthest that an entry of M or S lies from the diagonal. */
  public int reach() {
    return shape.reach();
  }

  /** M. */
  public Band mass() {
    return mass;
  }

  /** S. */
  public Band stiffness() {
    return stiffness;
  }

  @Override
  public int size() {
    return shape.size();
  }

  @Override
  public void apply(double[] u, double[] into) {
    derivative.apply(u, into, size());
  }

  @Override
  public boolean isPeriodic() {
    return shape.periodic();
  }

  @Override
  public boolean isSingular() {
    return singular;
  }

  /**
   * If D is singular, the weights are {@code w = Mᵀ y} with {@code Sᵀ y = 0}. Otherwise they are
   * equal.
   */
  @Override
  public double[] weights() {
    double[] weights = new double[size()];
    Arrays.fill(weights, 1);
    if (singular) {
      Recurrence.quotient(shape, IDENTITY, transposed(mass))
          .apply(leftNullVector(), weights, size());
    }
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }

  /**
   * Solves {@code Sᵀ y = 0}. These equations sum to zero, so the middle one is replaced by {@code y
   * = 1} at that point. Their condition number grows as the size squared, so y is improved by
   * iterative refinement, with residuals in twice the precision.
   */
  private double[] leftNullVector() {
    int middle = size() / 2;
    BandEntries transposed = transposed(stiffness);
    BandEntries pinned = (row, offset) -> (row == middle ? IDENTITY : transposed).at(row, offset);
    BandedLu inverse = Checks.regular(() -> new BandedLu(shape, pinned));
    double[] y = new double[size()];
    double[] miss = new double[size()];
    Arrays.fill(y, 1);
    for (int round = 0; round < 3; round++) {
      Arrays.setAll(miss, row -> row == middle ? 0 : compensatedProduct(transposed, row, y));
      inverse.solve(miss, 0);
      Arrays.setAll(y, i -> y[i] - miss[i]);
    }
    return y;
  }

  /**
   * One entry of a matrix–vector product, with the rounding error of every product and sum added
   * back.
   */
  private double compensatedProduct(BandEntries band, int row, double[] y) {
    double sum = 0;
    double lost = 0;
    for (int offset = -reach(); offset <= reach(); offset++) {
      if (shape.has(row, offset)) {
        double entry = band.at(row, offset);
        double value = y[shape.column(row, offset)];
        double product = entry * value;
        double next = sum + product;
        double added = next - sum;
        lost += Math.fma(entry, value, -product) + (sum - (next - added)) + (product - added);
        sum = next;
      }
    }
    return sum + lost;
  }

  private BandEntries transposed(Band band) {
    return (row, offset) -> band.at(shape.column(row, offset), -offset);
  }

  @Override
  public double[] wallResponse(boolean highWall) {
    return (highWall ? highResponse : lowResponse).clone();
  }
}
