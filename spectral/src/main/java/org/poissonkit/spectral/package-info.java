/** The backend {@code spectral}, which solves separable systems by matrix decomposition. */
@NullMarked
package org.poissonkit.spectral;

import org.jspecify.annotations.NullMarked;
