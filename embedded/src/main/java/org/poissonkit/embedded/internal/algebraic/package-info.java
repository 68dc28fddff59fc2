/** Multigrid by aggregation, for any {@link org.poissonkit.spi.internal.Network}. */
@NullMarked
package org.poissonkit.embedded.internal.algebraic;

import org.jspecify.annotations.NullMarked;
