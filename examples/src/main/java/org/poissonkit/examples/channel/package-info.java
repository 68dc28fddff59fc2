/** Incompressible flow by pressure projection. Start reading at {@code Projection}. */
@NullMarked
package org.poissonkit.examples.channel;

import org.jspecify.annotations.NullMarked;
