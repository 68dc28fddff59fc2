/** Transforms, line solvers and their kernels. Nothing here is public API. */
@NullMarked
package org.poissonkit.spectral.internal;

import org.jspecify.annotations.NullMarked;
