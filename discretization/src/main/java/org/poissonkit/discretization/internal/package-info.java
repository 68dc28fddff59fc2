/** The systems on a box, put together from stencils, walls and open faces. Not API. */
@NullMarked
package org.poissonkit.discretization.internal;

import org.jspecify.annotations.NullMarked;
