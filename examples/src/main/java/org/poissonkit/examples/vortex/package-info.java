/** Vortex-in-cell flow in unbounded space. Start reading at {@code VortexInCell}. */
@NullMarked
package org.poissonkit.examples.vortex;

import org.jspecify.annotations.NullMarked;
