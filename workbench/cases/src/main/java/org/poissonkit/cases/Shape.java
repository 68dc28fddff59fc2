package org.poissonkit.cases;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Grid;

/**
 * The region of a domain or a body, which has yet to be put on a grid.
 *
 * @param data its level set or its mask, unless it was given as a {@link Domain}
 */
record Shape(Function<Grid, Domain> region, @Nullable Data data, boolean isMask) {
  static Shape of(Domain region) {
    return new Shape(grid -> region, null, region.isMask());
  }

  static Shape levelSet(Data negativeInside) {
    return new Shape(
        grid ->
            negativeInside.isArray()
                ? Domain.where(negativeInside.sample(grid, 0))
                : Domain.where(negativeInside.inTime().atTime(0)),
        negativeInside,
        false);
  }

  static Shape mask(Data inside) {
    return new Shape(grid -> Domain.mask(inside.sample(grid, 0)), inside, true);
  }
}
