package org.poissonkit.spi.internal;

import java.util.function.DoubleUnaryOperator;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.Separable;
import org.poissonkit.spi.Workers;

/**
 * The structure of a {@link Separable} system whose b can be built block by block, each from the
 * data in and around that block. Neither the system nor any block needs room for a whole field.
 */
public interface Divisible {
  /**
   * The points whose data b needs in a block of grid points.
   *
   * @param first the block's first index along x, y and z
   * @param sizes its number of points along each, at least 1
   */
  Window window(int[] first, int[] sizes);

  /**
   * A builder of b for {@link Window#problem}. Inside the block it yields the whole system's b and
   * Dirichlet values; what it yields around the block means nothing.
   *
   * @param overBlocks gives the largest of a number over all blocks, which must load together
   */
  RightSide.Lines newRightSide(Window window, DoubleUnaryOperator overBlocks, Workers workers);
}
