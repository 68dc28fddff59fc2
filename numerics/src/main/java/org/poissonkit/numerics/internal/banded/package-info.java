/** Tridiagonal and banded solves: one sweep without pivoting, and one elimination with it. */
@NullMarked
package org.poissonkit.numerics.internal.banded;

import org.jspecify.annotations.NullMarked;
