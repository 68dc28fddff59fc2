package org.poissonkit.discretization.internal.volumes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Body;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.internal.geometry.Bodies;
import org.poissonkit.api.internal.geometry.Positions;
import org.poissonkit.discretization.internal.embedded.Masks;
import org.poissonkit.spi.Workers;

/**
 * A problem's bodies, and their effect on each grid point. There are three kinds. A mask removes
 * whole control volumes. A body that <i>holds</i> u (Dirichlet, floating, or stiff Robin) removes
 * the points inside it, and shortens the arms that reach it. A body that takes a <i>flux</i>
 * (Neumann or other Robin) cuts the volumes that its surface crosses.
 */
final class Solids {
  private static final int POINTS_PER_TASK = 256;

  private final VolumeGrid grid;
  private final List<Body> masks = new ArrayList<>();
  private final Map<String, StiffRobin> stiff = new HashMap<>();
  private final @Nullable SampledSolid holding;
  private final @Nullable SampledSolid flux;
  private final @Nullable CutVolume[] cuts;
  private final BitSet near = new BitSet();
  private final BitSet masked = new BitSet();
  private final List<String> warnings = new ArrayList<>();
  private boolean foundThinFeatures;

  Solids(VolumeGrid grid, List<Body> bodies, Workers workers) {
    this.grid = grid;
    List<Body> holders = new ArrayList<>();
    List<Body> others = new ArrayList<>();
    for (Body body : bodies) {
      Masks.warning(body.solid().levelSet()).ifPresent(warnings::add);
      if (body.solid().isMask()) {
        addMask(body);
      } else if (StiffRobin.isStiff(body.condition(), grid.grid())) {
        stiff.put(body.name(), new StiffRobin(grid, body));
        holders.add(new StiffRobin(grid, body).shrunk());
      } else {
        (Wall.Law.of(body.condition()).holds() ? holders : others).add(body);
      }
    }
    holding = holders.isEmpty() ? null : new SampledSolid(grid, holders, workers);
    flux = others.isEmpty() ? null : new SampledSolid(grid, others, workers);
    cuts = new CutVolume[flux == null ? 0 : grid.size()];
    if (holding != null) {
      near.or(holding.nearPoints());
      foundThinFeatures = warnings.addAll(holding.thinFeatures().warnings());
    }
    if (flux != null) {
      cutVolumes(flux, workers);
    }
  }

  private void addMask(Body body) {
    masks.add(body);
    double[] levels = Field.sample(grid.grid(), body.solid().levelSet()).values();
    for (int point = 0; point < levels.length; point++) {
      if (levels[point] < 0) {
        masked.set(point);
        for (Face side : grid.sides()) {
          int next = grid.neighbour(point, side);
          if (next >= 0 && levels[next] >= 0) {
            near.set(next);
          }
        }
      }
    }
  }

  private void cutVolumes(SampledSolid solid, Workers workers) {
    int[] points = solid.nearPoints().stream().toArray();
    workers.forEach(
        (points.length + POINTS_PER_TASK - 1) / POINTS_PER_TASK,
        (task, worker) ->
            Arrays.stream(
                    points,
                    task * POINTS_PER_TASK,
                    Math.min(points.length, (task + 1) * POINTS_PER_TASK))
                .forEach(point -> cuts[point] = VolumeCutter.cut(grid, solid.function(), point)));
    Arrays.stream(points).forEach(near::set);
    Arrays.stream(points)
        .filter(point -> hasVolume(point) && cut(point).straddlesSolid())
        .mapToObj(point -> grid.describe(grid.position(point)))
        .findFirst()
        .or(() -> solid.thinFeatures().firstPosition())
        .ifPresent(
            position -> {
              foundThinFeatures = true;
              warnings.add(
                  "near "
                      + position
                      + " a solid with a Neumann or Robin wall, or a gap in one, is thinner than a cell, so the flux may cross the solid or miss the gap; refine the grid");
            });
  }

  /** Whether a surface may pass through a point's volume, or cross one of its arms. */
  boolean isNear(int point) {
    return near.get(point);
  }

  /** Whether part of a point's volume is in the domain, and no body has removed the point. */
  boolean hasVolume(int point) {
    return !masked.get(point)
        && (holding == null || holding.isClear(point))
        && cut(point).share() > 0;
  }

  /** Whether a point lies on a wall that takes a flux. */
  boolean isOnFluxWall(int point) {
    return flux != null && flux.isOnSurface(point);
  }

  /** Whether a point that has a volume lies in the domain, clear of any wall that takes a flux. */
  boolean isInside(int point) {
    return (flux == null || flux.isClear(point))
        && (stiff.isEmpty()
            || stiff.values().stream().noneMatch(robin -> contains(robin.body(), point)));
  }

  boolean contains(Body body, int point) {
    return Positions.value(body.solid().levelSet(), grid.position(point)) < 0;
  }

  /** What the bodies that take a flux leave of a point's volume. */
  CutVolume cut(int point) {
    CutVolume cut = flux == null ? CutVolume.OPEN : cuts[point];
    return cut != null
        ? cut
        : Objects.requireNonNull(flux).isClear(point) ? CutVolume.OPEN : CutVolume.CLOSED;
  }

  /**
   * The fraction of a side that Neumann and Robin bodies leave open. It is the same for the volumes
   * on both sides.
   */
  double aperture(int point, Face side) {
    if (flux == null) {
      return 1;
    }
    int next = grid.neighbour(point, side);
    double own = cut(point).apertures()[VolumeGrid.number(side)];
    return next < 0
        ? own
        : Math.min(own, cut(next).apertures()[VolumeGrid.number(grid.opposite(side))]);
  }

  /** The mask that has removed a point, or null. */
  @Nullable Body maskAt(int point) {
    return point < 0 || !masked.get(point)
        ? null
        : masks.size() == 1 ? masks.get(0) : Bodies.nearest(masks, grid.position(point));
  }

  /** The bodies that hold u, or null if there are none. */
  @Nullable SampledSolid holding() {
    return holding;
  }

  /** The bodies that take a flux, or null if there are none. */
  @Nullable SampledSolid flux() {
    return flux;
  }

  /**
   * The position at which the data of a body that holds u is evaluated, for a position on its
   * surface. The two differ only on a {@link StiffRobin} wall.
   */
  double[] foot(Body body, double[] position) {
    StiffRobin robin = stiff.get(body.name());
    return grid.inBox(robin == null ? position : robin.foot(position));
  }

  List<String> warnings() {
    return warnings;
  }

  boolean foundThinFeatures() {
    return foundThinFeatures;
  }
}
