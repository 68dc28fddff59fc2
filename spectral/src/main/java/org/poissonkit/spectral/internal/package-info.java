/**
 * The backend {@code spectral}. Nothing here is public API.
 *
 * <p>{@link org.poissonkit.spectral.internal.Strategy} chooses the axis along which lines are
 * solved, and estimates the cost. The package {@code modes} finds the eigenvectors of the other
 * axes, {@code lines} solves along the chosen one, and {@code passes} takes the field through both
 * on all threads. A solve works in the output field, so a plan holds only its tables and some work
 * space for each thread. The transforms, eliminations and eigenvalue solvers themselves are in the
 * module {@code numerics}.
 *
 * <p>The portable and the vector kernels give the same bits. A single line, or a small one-off
 * solve, is transformed without vectors or fused multiply-add, and agrees with them to round-off.
 */
@NullMarked
package org.poissonkit.spectral.internal;

import org.jspecify.annotations.NullMarked;
