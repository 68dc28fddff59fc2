package org.poissonkit.distributed.internal;

import java.util.Arrays;
import java.util.List;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Problem;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.Workers;
import org.poissonkit.spi.internal.Divisible;
import org.poissonkit.spi.internal.Window;

/** b on one rank's block, built by the scheme's own code from f in a window around that block. */
final class BlockRightSide {
  private final Window window;
  private final RightSide.Lines lines;
  private final BoundaryData boundary;
  private final Field source;
  private final RegionView view;
  private final Region unknowns;
  private final Halo halo;

  BlockRightSide(
      Problem problem,
      Divisible system,
      Decomposition pencils,
      Exchange exchange,
      Workers workers) {
    window = window(system, pencils.block(exchange.rank()));
    source =
        Field.wrap(
            window.problem().grid(),
            Memory.doubles(region(window).count(), "one rank's block of " + problem.grid()));
    view = new RegionView(source.values(), region(window));
    unknowns = Region.of(new Box(window.problem())).shifted(window::first);
    lines = system.newRightSide(window, exchange::largest, workers);
    boundary = window.problem().sampleBoundary();
    problem.conditions().forEach(this::setBoundary);
    halo = new Halo(exchange, pencils, rank -> region(window(system, pencils.block(rank))));
  }

  /** A rank that owns nothing takes the window of one point, and so needs no special treatment. */
  private static Window window(Divisible system, Region block) {
    int[] first = new int[3];
    int[] sizes = {1, 1, 1};
    if (block.count() > 0) {
      Arrays.setAll(first, axis -> block.along(axis).first());
      Arrays.setAll(sizes, axis -> block.along(axis).size());
    }
    return system.window(first, sizes);
  }

  private static Region region(Window window) {
    return Region.of(window.problem().grid()).shifted(window::first);
  }

  void setBoundary(Face face, Condition condition) {
    boundary.set(face, window.sample(face, condition));
  }

  BoundaryData boundary() {
    return boundary;
  }

  /** Fills the window with f, by a halo exchange in which all ranks must take part. */
  void load(RegionView f) {
    halo.fill(f, view);
    lines.load(source, boundary);
  }

  /** Reasons why the loaded data may spoil the solution; the same on all ranks. */
  List<String> warnings() {
    return lines.warnings();
  }

  /** The unknowns along x that {@link #line} writes, the margin included. */
  Range lineRange() {
    return unknowns.x();
  }

  /** Writes b along the x line through grid point (j, k). */
  void line(int j, int k, double[] into, int offset) {
    lines.line(j - unknowns.y().first(), k - unknowns.z().first(), into, offset);
  }

  /** The window's array, which is free for other work until the next load. */
  double[] release() {
    return source.values();
  }

  /**
   * Writes the block's nodes on Dirichlet walls. They are first written to the window's array,
   * which overwrites f there.
   */
  void fillKnownPoints(RegionView u) {
    lines.fillKnownPoints(source);
    for (int axis = 0; axis < 3; axis++) {
      Range all = view.region().along(axis);
      Range inner = unknowns.along(axis);
      for (Range wall :
          List.of(new Range(all.first(), inner.first()), new Range(inner.end(), all.end()))) {
        RegionView nodes = u.within(axis, wall);
        view.within(nodes.region()).copyTo(nodes);
      }
    }
  }
}
