/** The dense work of a multifrontal factorisation: partial Cholesky and LU of frontal matrices. */
@NullMarked
package org.poissonkit.numerics.internal.frontal;

import org.jspecify.annotations.NullMarked;
