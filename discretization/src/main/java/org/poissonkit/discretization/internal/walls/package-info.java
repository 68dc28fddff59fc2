/** The closures, and the terms that the data on a wall adds to the right-hand side. */
@NullMarked
package org.poissonkit.discretization.internal.walls;

import org.jspecify.annotations.NullMarked;
