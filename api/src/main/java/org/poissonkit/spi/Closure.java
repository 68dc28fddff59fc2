package org.poissonkit.spi;

/**
 * How a boundary condition enters a stencil's equations. A ghost point at distance d beyond a wall
 * takes its value from its mirror image inside:
 *
 * <pre>
 *   Dirichlet   u(+d) = −u(−d) + offset(d)
 *   Neumann     u(+d) = +u(−d) + offset(d)
 * </pre>
 *
 * A closure supplies the offset, from known data alone. So it changes the right-hand side and never
 * the matrix, and the fast solver works with every closure.
 */
public interface Closure extends Component {
  @Override
  default String kind() {
    return "closure";
  }

  /**
   * The order of accuracy that a scheme of the given order keeps when this closure supplies its
   * ghost points.
   */
  int order(int schemeOrder);

  /** Writes the offset at {@code distances[l]} to {@code offsets[l]}, for every point of a wall. */
  void offsets(Wall wall, double[] distances, double[][] offsets);

  /**
   * What is known on one wall. Each array holds one value for each point of the wall.
   *
   * <p>Call it, but do not implement it: a later release may add methods.
   */
  interface Wall {
    /** Whether g is the value of u, and not its outward derivative. */
    boolean isDirichlet();

    /** The order of the scheme that the offsets are for. */
    int schemeOrder();

    /** The coefficient of u in the equation. */
    double lambda();

    /** The data g, to be read only. */
    double[] data();

    /** Writes the derivative of f of some order along the outward normal; order 0 is f itself. */
    void sourceDerivative(int order, double[] into);

    /**
     * Writes the Laplacian of some values within the wall, that is, without its normal term. The
     * two arrays must differ.
     */
    void tangentialLaplacian(double[] values, double[] into);

    /** A work array, numbered from 0, that is kept between solves so that they allocate none. */
    double[] scratch(int number);
  }
}
