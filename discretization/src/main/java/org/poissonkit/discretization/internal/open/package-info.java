/** Open faces: the values that unbounded space has on them, from a Green's function. */
@NullMarked
package org.poissonkit.discretization.internal.open;

import org.jspecify.annotations.NullMarked;
