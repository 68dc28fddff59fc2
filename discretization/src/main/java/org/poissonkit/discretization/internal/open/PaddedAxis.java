package org.poissonkit.discretization.internal.open;

import java.util.List;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Problem;
import org.poissonkit.api.internal.FreeFaces;
import org.poissonkit.discretization.internal.stencil.BoxStencil;
import org.poissonkit.discretization.internal.stencil.Extension;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.Harmonics;
import org.poissonkit.spi.ThreePointLine;

/**
 * The points along one axis of a problem with free faces: the grid's, and beyond each free face
 * those that the stencil reaches. Planes of values are indexed by these. Immutable.
 */
final class PaddedAxis {
  final int axis;

  /** The free faces across this axis, the low one first. */
  final List<Face> free;

  /** The waves between the ends of the box, if u is zero on the free faces. */
  final Harmonics harmonics;

  /** The stencil's reach, and so the number of layers at each free face. */
  final int reach;

  /** The index of the grid's first point. */
  final int origin;

  final int size;

  /** The index of the first unknown. */
  final int first;

  private final Extension reflection;

  PaddedAxis(Problem problem, int axis, int reach) {
    Grid grid = problem.grid();
    this.axis = axis;
    this.reach = reach;
    free = FreeFaces.of(problem).stream().filter(face -> face.axis() == axis).toList();
    harmonics =
        axis < grid.dimension()
            ? new ThreePointLine(problem, axis).harmonics().orElseThrow()
            : new Harmonics(1, 1, Layout.CELLS, Harmonics.End.PERIODIC, Harmonics.End.PERIODIC);
    int padding = onNodes() ? reach - 1 : reach;
    origin = isFree(false) ? padding : 0;
    size = grid.size(axis) + padding * free.size();
    first = origin + new Box(problem).first(axis);
    reflection = Extension.ofUnknowns(problem, axis);
  }

  boolean onNodes() {
    return harmonics.layout() == Layout.NODES;
  }

  boolean isFree(boolean high) {
    return free.stream().anyMatch(face -> face.isHigh() == high);
  }

  /** Whether an end is a Dirichlet wall. */
  boolean isGrounded() {
    int oddEnds =
        (harmonics.low() == Harmonics.End.ODD ? 1 : 0)
            + (harmonics.high() == Harmonics.End.ODD ? 1 : 0);
    return oddEnds > free.size();
  }

  /** The share of a point that lies in the box, which is half for a node on a wall. */
  double share(int index) {
    boolean onWall = (index == 0 && !isFree(false)) || (index == size - 1 && !isFree(true));
    return onWall && onNodes() && !harmonics.isPeriodic() ? 0.5 : 1;
  }

  /** Layer l is the pair of points at this distance, in cells, on either side of a free face. */
  double distance(int layer) {
    return onNodes() ? layer : layer + 0.5;
  }

  /** How many points a layer has: the first on nodes is the face itself. */
  int points(int layer) {
    return distance(layer) == 0 ? 1 : 2;
  }

  /** The unknowns, as a span of a plane. */
  BoxStencil.Span unknowns(int stride) {
    return new BoxStencil.Span(first, harmonics.size(), stride);
  }

  /** The unknowns, and all points on and beyond the free faces. */
  BoxStencil.Span unknownsAndBeyond(int stride) {
    int from = isFree(false) ? 0 : first;
    return new BoxStencil.Span(
        from, (isFree(true) ? size : first + harmonics.size()) - from, stride);
  }

  /** Continues the unknowns by their images, as if the free faces were grounded walls. */
  Extension closed() {
    return index ->
        reflection.at(index - origin).stream()
            .map(share -> new Extension.Share(origin + share.index(), share.weight()))
            .toList();
  }

  /** Continues by images at a wall, and by zeros beyond the padding. */
  Extension open() {
    return index -> {
      if (!isFree(index >= first + harmonics.size())
          || (index >= first && index < first + harmonics.size())) {
        return closed().at(index);
      }
      return index >= 0 && index < size ? Extension.NONE.at(index) : List.of();
    };
  }
}
