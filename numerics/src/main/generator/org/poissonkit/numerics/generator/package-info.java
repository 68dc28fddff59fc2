/**
 * Writes the unrolled kernels of the transforms during the build. {@link
 * org.poissonkit.numerics.generator.Butterflies} is their one source. Nothing here is shipped.
 */
@NullMarked
package org.poissonkit.numerics.generator;

import org.jspecify.annotations.NullMarked;
