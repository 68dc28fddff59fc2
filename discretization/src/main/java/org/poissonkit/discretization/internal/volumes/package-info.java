/**
 * Finite volumes: the rows of {@code cut-cell}, and those of {@code central2} where materials or
 * patches vary.
 */
@NullMarked
package org.poissonkit.discretization.internal.volumes;

import org.jspecify.annotations.NullMarked;
