/** Programs that use PoissonKit as any user would, through its public API alone. */
@NullMarked
package org.poissonkit.examples;

import org.jspecify.annotations.NullMarked;
