package org.poissonkit.discretization.internal.volumes;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.poissonkit.api.Face;
import org.poissonkit.api.Feature;
import org.poissonkit.api.Problem;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.internal.geometry.Voxels;
import org.poissonkit.spi.Workers;

/** The conductivity along one axis, averaged over parts of the control volumes. */
interface Material {
  /** The conductivity of a point's volume between the point and a side. */
  double half(int point, Face side);

  /**
   * The conductivity of a slab that has the cross-section of a point's volume, and lies between two
   * distances from the point towards a side.
   */
  double slab(int point, Face side, double from, double to);

  /** k at a position near a point. */
  double at(int point, double[] position);

  /** One material for each axis of a problem. */
  static List<Material> of(Problem problem, Geometry geometry, Workers workers) {
    if (!problem.features().contains(Feature.CONDUCTIVITY)) {
      return Collections.nCopies(problem.grid().dimension(), new Unit());
    }
    Map<SpaceFunction, List<Integer>> axes =
        IntStream.range(0, problem.grid().dimension())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    problem::conductivity, LinkedHashMap::new, Collectors.toList()));
    Material[] materials = new Material[problem.grid().dimension()];
    axes.forEach(
        (k, along) -> {
          Material material =
              Voxels.valuesOn(problem.grid(), k)
                  .<Material>map(values -> new ArrayMaterial(geometry, values))
                  .orElseGet(() -> new FunctionMaterial(geometry, k, along, workers));
          along.forEach(axis -> materials[axis] = material);
        });
    return List.of(materials);
  }

  /** k = 1. */
  record Unit() implements Material {
    @Override
    public double half(int point, Face side) {
      return 1;
    }

    @Override
    public double slab(int point, Face side, double from, double to) {
      return 1;
    }

    @Override
    public double at(int point, double[] position) {
      return 1;
    }
  }
}
