/** Open faces: the values that the unbounded grid has on them, by James's method. */
@NullMarked
package org.poissonkit.discretization.internal.open;

import org.jspecify.annotations.NullMarked;
