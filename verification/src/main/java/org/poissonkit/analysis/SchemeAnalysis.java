package org.poissonkit.analysis;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.poissonkit.analysis.internal.ImpulseResponse;
import org.poissonkit.analysis.internal.SchemeSymbol;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.discretization.Stencil;
import org.poissonkit.discretization.internal.stencil.SymbolZeros;
import org.poissonkit.spi.Closure;
import org.poissonkit.spi.Scheme;

/**
 * The Fourier analysis of a scheme in 1, 2 or 3 dimensions, at equal spacing and away from walls.
 * The symbol of a {@link Stencil} is derived exactly, and the stencil itself gives its weights and
 * leading error. The symbol of any other scheme is measured on a periodic grid. Immutable.
 *
 * <pre>{@code
 * SchemeAnalysis compact = SchemeAnalysis.of(Stencil.compact4(), 3);
 * compact.order();                          // 4
 * compact.resolvingPower().get(0).worst();  // points per wavelength for an error of 1%
 * }</pre>
 */
public final class SchemeAnalysis {
  private static final List<Double> ERRORS = List.of(1e-2, 1e-3, 1e-4, 1e-6);

  private final int dimension;
  private final double order;
  private final Optional<List<Double>> leftZero;
  private final Optional<List<Double>> rightZero;
  private final List<ResolvingPower> resolvingPower;
  private final Optional<String> obstacle;

  private SchemeAnalysis(
      int dimension,
      double order,
      Optional<List<Double>> leftZero,
      Optional<List<Double>> rightZero,
      List<ResolvingPower> resolvingPower,
      Optional<String> obstacle) {
    this.dimension = dimension;
    this.order = order;
    this.leftZero = leftZero;
    this.rightZero = rightZero;
    this.resolvingPower = List.copyOf(resolvingPower);
    this.obstacle = obstacle;
  }

  /**
   * Analyses an installed scheme.
   *
   * @throws InvalidInputException if there is none of that name
   */
  public static SchemeAnalysis of(Methods methods, String name, int dimension) {
    Scheme scheme = methods.find(Scheme.class, name);
    if (scheme instanceof Stencil stencil) {
      return of(stencil, dimension);
    }
    Closure unused = methods.find(Closure.class, Method.of(name).closure());
    try {
      return measured(ImpulseResponse.symbol(scheme, unused, requireDimension(dimension)));
    } catch (UnsupportedProblemException e) {
      return blank(dimension, Double.NaN, Optional.of(String.valueOf(e.getMessage())));
    }
  }

  /** Analyses a stencil, which need not be consistent. */
  public static SchemeAnalysis of(Stencil stencil, int dimension) {
    int order = Math.max(0, stencil.order(requireDimension(dimension), true));
    Grid grid = SchemeSymbol.unitGrid(Layout.NODES, dimension, 4);
    return new SchemeAnalysis(
        dimension,
        order,
        order > 0 ? SymbolZeros.ofLeft(stencil.left().on(grid), grid) : Optional.empty(),
        SymbolZeros.ofRight(stencil.right().on(grid), grid),
        order > 0 ? resolve(SchemeSymbol.of(stencil, dimension)) : List.of(),
        Optional.empty());
  }

  /** 1, 2 or 3. */
  public int dimension() {
    return dimension;
  }

  /**
   * The order of accuracy. For a stencil it is the formal order. For another scheme it is measured
   * from the resolutions at which the worst error is 1e-4 and 1e-6, and is close to a whole number.
   * It is 0 if the scheme is inconsistent, and NaN if there is an {@link #obstacle}.
   */
  public double order() {
    return order;
  }

  /**
   * The wavenumbers kh/π of a wave that the matrix maps to zero, if there is one. Such a spurious
   * mode spoils any solve.
   */
  public Optional<List<Double>> leftZero() {
    return leftZero;
  }

  /**
   * The wavenumbers kh/π of a wave in f that the right-hand side maps to zero, if there is one.
   * That wave has no effect on u.
   */
  public Optional<List<Double>> rightZero() {
    return rightZero;
  }

  /**
   * The resolving power for relative errors of 1e-2, 1e-3, 1e-4 and 1e-6; empty unless the scheme
   * is consistent.
   */
  public List<ResolvingPower> resolvingPower() {
    return resolvingPower;
  }

  /** Why the symbol could not be measured, if it could not. Nothing else is known then. */
  public Optional<String> obstacle() {
    return obstacle;
  }

  /** Whether the error is known to vanish with h. */
  public boolean isConsistent() {
    return order > 0;
  }

  private static SchemeAnalysis blank(int dimension, double order, Optional<String> obstacle) {
    return new SchemeAnalysis(
        dimension, order, Optional.empty(), Optional.empty(), List.of(), obstacle);
  }

  private static SchemeAnalysis measured(SchemeSymbol symbol) {
    int dimension = symbol.dimension();
    for (int axis = 0; axis < dimension; axis++) {
      double[] longWave = new double[dimension];
      longWave[axis] = 1e-4;
      if (!(symbol.error(longWave) < Collections.min(ERRORS))) {
        return blank(dimension, 0, Optional.empty());
      }
    }
    List<ResolvingPower> power = resolve(symbol);
    ResolvingPower coarse = power.get(power.size() - 2);
    ResolvingPower fine = power.get(power.size() - 1);
    double scale = symbol.right().applyAsDouble(new double[dimension]);
    int[] degrees = IntStream.generate(() -> 2).limit(dimension).toArray();
    return new SchemeAnalysis(
        dimension,
        Math.log(coarse.error() / fine.error()) / Math.log(fine.worst() / coarse.worst()),
        SymbolZeros.find(
            s -> symbol.left().applyAsDouble(wave(s)) / (-4 * DoubleStream.of(s).sum() * scale),
            degrees),
        SymbolZeros.find(s -> symbol.right().applyAsDouble(wave(s)) / scale, degrees),
        power,
        Optional.empty());
  }

  /** k from {@code sin²(k/2)}. */
  private static double[] wave(double[] s) {
    return DoubleStream.of(s).map(one -> 2 * Math.asin(Math.sqrt(one))).toArray();
  }

  private static List<ResolvingPower> resolve(SchemeSymbol symbol) {
    return ERRORS.stream().map(error -> ResolvingPower.of(symbol, error)).toList();
  }

  private static int requireDimension(int dimension) {
    if (dimension < 1 || dimension > 3) {
      throw new InvalidInputException("the dimension must be 1, 2 or 3, not " + dimension);
    }
    return dimension;
  }
}
