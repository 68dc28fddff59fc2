/** Plane vortices inside an irregular coast. Start reading at {@code Basin}. */
@NullMarked
package org.poissonkit.examples.basin;

import org.jspecify.annotations.NullMarked;
