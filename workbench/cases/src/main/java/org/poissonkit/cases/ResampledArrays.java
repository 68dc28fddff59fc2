package org.poissonkit.cases;

import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Layout;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.SpaceTimeFunction;

/**
 * Carries the arrays of a case to grids that nest with their own. No value is interpolated, so
 * masks, labels and jumps stay sharp: a cell is split into equal cells of the same value, and of an
 * array on nodes only every second or third node is kept.
 */
final class ResampledArrays {
  private final Function<Layout, Grid> ownGrid;

  /** For arrays that belong to a grid, in whichever layout the case is posed. */
  ResampledArrays(Function<Layout, Grid> ownGrid) {
    this.ownGrid = ownGrid;
  }

  /** Replaces every array in a builder, and returns the builder. */
  CaseBuilder applyTo(CaseBuilder parts) {
    parts.exact = orNull(parts.exact);
    parts.rhs = orNull(parts.rhs);
    parts.source = orNull(parts.source);
    parts.initial = orNull(parts.initial);
    Materials materials = parts.materials;
    parts.materials =
        new Materials(
            materials.conductivity().stream().map(this::data).toList(),
            materials.isDiffusivity(),
            data(materials.lambda()),
            data(materials.capacity()));
    parts.boundaries.replaceAll((face, boundary) -> boundary.map(this::data));
    parts.domain = parts.domain == null ? null : shape(parts.domain);
    parts.domainBoundary =
        parts.domainBoundary == null ? null : parts.domainBoundary.map(this::data);
    parts.bodies.replaceAll(
        body ->
            new CaseBuilder.Solid(
                body.name(), shape(body.shape()), body.boundary().map(this::data)));
    return parts;
  }

  private @Nullable Data orNull(@Nullable Data data) {
    return data == null ? null : data(data);
  }

  /** A level set is already interpolated between its points, so it keeps all of them. */
  private Shape shape(Shape shape) {
    Data data = shape.data();
    if (data == null || !data.isArray()) {
      return shape;
    }
    return shape.isMask()
        ? Shape.mask(data(data))
        : new Shape(grid -> shape.region().apply(nestedWith(grid)), data, false);
  }

  private Data data(Data data) {
    if (!data.isArray()) {
      return data;
    }
    return data.withSource(
        new Data.Samples(
            grid -> sampled(data, data.on(nestedWith(grid)), values -> Field.sample(grid, values)),
            (grid, face) ->
                sampled(
                    data,
                    data.on(nestedWith(grid), face),
                    values -> ComputedArray.sample(values, grid, face)),
            grid -> Optional.empty()));
  }

  private static <T> DoubleFunction<T> sampled(
      Data data, SpaceTimeFunction values, Function<SpaceFunction, T> sampler) {
    if (data.dependsOnTime()) {
      return t -> sampler.apply(values.atTime(t));
    }
    T steady = sampler.apply(values.atTime(0));
    return t -> steady;
  }

  /** The arrays' own grid, after checking that another one nests with it. */
  private Grid nestedWith(Grid other) {
    Grid own = ownGrid.apply(other.layout(0));
    boolean onCells = other.isLaidOutOn(Layout.CELLS);
    for (int axis = 0; axis < own.dimension(); axis++) {
      int fine = (onCells ? other : own).axis(axis).cells();
      int coarse = (onCells ? own : other).axis(axis).cells();
      if (fine % coarse != 0) {
        throw new InvalidInputException("the arrays on " + own + " do not nest with " + other)
            .advise(onCells ? "use a multiple of their cells" : "use a divisor of their cells");
      }
    }
    return own;
  }
}
