/** Probes, gradients, fluxes and point sources, for the solution of any scheme. */
@NullMarked
package org.poissonkit.discretization.internal.readings;

import org.jspecify.annotations.NullMarked;
