/** Wide central stencils up to an irregular wall, with ghost values from polynomial fits. */
@NullMarked
package org.poissonkit.discretization.internal.immersed;

import org.jspecify.annotations.NullMarked;
