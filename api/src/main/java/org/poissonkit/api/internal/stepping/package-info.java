/**
 * How a step of the heat equation is taken. Every integrator is composed of steps of the θ-method,
 * which a backend takes in its own way or as one Helmholtz solve each. This may change in any
 * release.
 */
@NullMarked
package org.poissonkit.api.internal.stepping;

import org.jspecify.annotations.NullMarked;
