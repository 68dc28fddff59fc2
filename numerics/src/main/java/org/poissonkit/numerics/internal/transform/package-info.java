/**
 * Real Fourier, sine and cosine transforms of many lines at once. Not public API.
 *
 * <p>A transform is planned once as a list of butterflies, each of which overwrites a few rows. Row
 * i holds point i of every line in a {@link org.poissonkit.numerics.internal.Tile}, so the lines
 * never mix and no kernel needs a shuffle. The same list runs on scalars, as plain loops that the
 * JIT compiler vectorises, or on the Vector API. The build generates the kernels of all three, from
 * one description of each butterfly in {@code src/main/generator}. The backward transform is the
 * transposed list.
 *
 * <p>Three limits of the JIT compiler in Java 17 shape the kernels:
 *
 * <ul>
 *   <li>It vectorises a plain loop only if the loop has the same index in every array and
 *       overwrites at most four of them. So every row is an array of its own, and a large butterfly
 *       runs as several loops.
 *   <li>It may put a vector on the heap if the vector is passed to a method. So the kernels are
 *       unrolled.
 *   <li>It does the same in a JVM that has used vectors of two widths. So all kernels share one
 *       width.
 * </ul>
 */
@NullMarked
package org.poissonkit.numerics.internal.transform;

import org.jspecify.annotations.NullMarked;
