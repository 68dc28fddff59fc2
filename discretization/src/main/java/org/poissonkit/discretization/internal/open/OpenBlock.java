package org.poissonkit.discretization.internal.open;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import org.poissonkit.api.Face;
import org.poissonkit.api.Problem;

/**
 * A problem with free faces, as seen from the whole of its grid or from one rank's block.
 *
 * @param enclosed the whole problem, with zero flux through its free faces
 * @param meets whether the block reaches a face
 * @param overBlocks gives the largest of a number over all blocks, each of which must ask in turn
 */
public record OpenBlock(
    Problem enclosed, List<Face> free, Predicate<Face> meets, DoubleUnaryOperator overBlocks) {
  /** The faces that are neither free nor periodic. */
  List<Face> walls() {
    return enclosed.grid().walls().stream().filter(face -> !free.contains(face)).toList();
  }

  /** The largest of a size over the blocks that reach a face. */
  double largestOn(Face face, DoubleSupplier own) {
    return overBlocks.applyAsDouble(meets.test(face) ? own.getAsDouble() : 0);
  }
}
