package org.poissonkit.analysis;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.discretization.Stencil;
import org.poissonkit.discretization.internal.SymbolZeros;
import org.poissonkit.spi.Closure;
import org.poissonkit.spi.Scheme;

/**
 * What a scheme's symbol says of it in one dimension, away from walls. A {@link Stencil}'s facts
 * are derived exactly; those of any other scheme are measured on a periodic probe grid.
 *
 * <pre>{@code
 * SchemeAnalysis.Derived compact = SchemeAnalysis.of(Stencil.compact4(), 3);
 * compact.equalSpacing().order();           // 4
 * compact.resolvingPower().get(0).worst();  // points per wavelength for an error of 1%
 * }</pre>
 */
public sealed interface SchemeAnalysis {
  /** The relative errors for which resolving power is given. */
  List<Double> ERRORS = List.of(1e-2, 1e-3, 1e-4, 1e-6);

  /** 1, 2 or 3. */
  int dimension();

  /** For each of {@link #ERRORS}, at equal spacing; empty if the scheme is inconsistent. */
  List<ResolvingPower> resolvingPower();

  /**
   * A stencil's facts.
   *
   * @param leftZero the wavenumbers kh/π of a wave that L annuls, which makes the stencil useless
   * @param rightZero those of a wave that M annuls, so that this part of f is lost
   */
  record Derived(
      int dimension,
      List<Weight> weights,
      LeadingError equalSpacing,
      LeadingError unequalSpacing,
      Optional<List<Double>> leftZero,
      Optional<List<Double>> rightZero,
      List<ResolvingPower> resolvingPower)
      implements SchemeAnalysis {
    /** Whether the error vanishes with h. */
    public boolean isConsistent() {
      return equalSpacing.order() > 0;
    }
  }

  /**
   * Another scheme's facts, at equal spacing.
   *
   * @param order the rate at which the worst error falls between the last two of {@link #ERRORS}; 0
   *     if the scheme is inconsistent
   * @param leftZero the wavenumbers kh/π of a wave that the scheme's matrix annuls
   * @param rightZero those of a wave in f that the scheme loses
   */
  record Measured(
      int dimension,
      double order,
      Optional<List<Double>> leftZero,
      Optional<List<Double>> rightZero,
      List<ResolvingPower> resolvingPower)
      implements SchemeAnalysis {}

  /** A scheme whose symbol cannot be measured, and the reason. */
  record Opaque(int dimension, String reason) implements SchemeAnalysis {
    @Override
    public List<ResolvingPower> resolvingPower() {
      return List.of();
    }
  }

  /** Analyses an installed scheme. */
  static SchemeAnalysis of(Methods methods, String name, int dimension) {
    Scheme scheme = methods.find(Scheme.class, name);
    if (scheme instanceof Stencil stencil) {
      return of(stencil, dimension);
    }
    Closure unused = methods.find(Closure.class, Method.of(name).closure());
    try {
      return measured(Probe.symbol(scheme, unused, requireDimension(dimension)));
    } catch (UnsupportedProblemException e) {
      return new Opaque(dimension, String.valueOf(e.getMessage()));
    }
  }

  /** Analyses a stencil, which need not be consistent. */
  static Derived of(Stencil stencil, int dimension) {
    LeadingError equal = LeadingError.of(stencil, requireDimension(dimension), true);
    Grid grid = Symbol.unitGrid(Layout.NODES, dimension, 4);
    boolean consistent = equal.order() > 0;
    return new Derived(
        dimension,
        Weight.of(stencil, dimension),
        equal,
        LeadingError.of(stencil, dimension, false),
        consistent ? SymbolZeros.ofLeft(stencil.left().on(grid), grid) : Optional.empty(),
        SymbolZeros.ofRight(stencil.right().on(grid), grid),
        consistent ? resolvingPower(Symbol.of(stencil, dimension)) : List.of());
  }

  private static Measured measured(Symbol symbol) {
    int dimension = symbol.dimension();
    for (int axis = 0; axis < dimension; axis++) {
      double[] longWave = new double[dimension];
      longWave[axis] = 1e-4;
      if (!(symbol.error(longWave) < Collections.min(ERRORS))) {
        return new Measured(dimension, 0, Optional.empty(), Optional.empty(), List.of());
      }
    }
    List<ResolvingPower> power = resolvingPower(symbol);
    ResolvingPower coarse = power.get(power.size() - 2);
    ResolvingPower fine = power.get(power.size() - 1);
    double scale = symbol.right().applyAsDouble(new double[dimension]);
    int[] degrees = IntStream.generate(() -> 2).limit(dimension).toArray();
    return new Measured(
        dimension,
        Math.log(coarse.error() / fine.error()) / Math.log(fine.worst() / coarse.worst()),
        SymbolZeros.find(
            s -> symbol.left().applyAsDouble(wave(s)) / (-4 * DoubleStream.of(s).sum() * scale),
            degrees),
        SymbolZeros.find(s -> symbol.right().applyAsDouble(wave(s)) / scale, degrees),
        power);
  }

  /** k from {@code sin²(k/2)}. */
  private static double[] wave(double[] s) {
    return DoubleStream.of(s).map(one -> 2 * Math.asin(Math.sqrt(one))).toArray();
  }

  private static List<ResolvingPower> resolvingPower(Symbol symbol) {
    return ERRORS.stream().map(error -> ResolvingPower.of(symbol, error)).toList();
  }

  private static int requireDimension(int dimension) {
    if (dimension < 1 || dimension > 3) {
      throw new InvalidInputException("the dimension must be 1, 2 or 3, not " + dimension);
    }
    return dimension;
  }
}
