/**
 * Real Fourier, sine and cosine transforms of many lines at once. Not public API.
 *
 * <p>A transform is planned once as a list of butterflies, each of which overwrites a few rows. Row
 * i holds point i of every line in a {@link org.poissonkit.numerics.internal.Tile}, so the lines
 * never mix and no kernel needs a shuffle. The same list runs on scalars, as plain loops that the
 * JIT compiler vectorises, or on the Vector API. The build generates the kernels of all three.
 */
@NullMarked
package org.poissonkit.numerics.internal.transform;

import org.jspecify.annotations.NullMarked;
