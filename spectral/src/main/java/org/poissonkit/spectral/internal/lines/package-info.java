/**
 * The solves along the axis that is not transformed, one for each mode of the other axes.
 *
 * <p>A definite tridiagonal or cyclic line is eliminated in a form that does not cancel, so that a
 * tiny λ keeps its digits. A line that may be indefinite, because λ is positive or a Robin wall has
 * a negative a/b, is eliminated with pivoting unless it has a fast transform. A line with a free
 * end takes two sweeps with a constant ratio. Any other line is transformed too, and each mode is
 * divided by its symbol.
 *
 * <p>A problem is refused as resonant if a symbol is below 1e-12 of the terms that it sums. With
 * pivoting, so is one whose symbol is within the round-off of the matrix entries.
 */
@NullMarked
package org.poissonkit.spectral.internal.lines;

import org.jspecify.annotations.NullMarked;
