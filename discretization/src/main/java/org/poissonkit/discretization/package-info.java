/** Stencils as polynomials, and the gradient and divergence that go with {@code central2}. */
@NullMarked
package org.poissonkit.discretization;

import org.jspecify.annotations.NullMarked;
