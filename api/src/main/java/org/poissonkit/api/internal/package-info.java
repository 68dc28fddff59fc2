/** Helpers shared by PoissonKit's own modules. Not API: anything here may change. */
@NullMarked
package org.poissonkit.api.internal;

import org.jspecify.annotations.NullMarked;
