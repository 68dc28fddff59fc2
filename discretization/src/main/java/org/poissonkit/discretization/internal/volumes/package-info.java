/**
 * Finite volumes: the equations of {@code cut-cell}, and those of {@code central2} with a
 * conductivity, a λ that varies, or patches.
 */
@NullMarked
package org.poissonkit.discretization.internal.volumes;

import org.jspecify.annotations.NullMarked;
