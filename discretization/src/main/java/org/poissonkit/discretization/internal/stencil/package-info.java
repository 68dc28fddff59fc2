/** The weights of a stencil, its symbol, and its application to an array. */
@NullMarked
package org.poissonkit.discretization.internal.stencil;

import org.jspecify.annotations.NullMarked;
