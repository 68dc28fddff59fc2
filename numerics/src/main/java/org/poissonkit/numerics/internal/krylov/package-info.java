/** Krylov methods, which know a system only by an operator and a preconditioner. Not public API. */
@NullMarked
package org.poissonkit.numerics.internal.krylov;

import org.jspecify.annotations.NullMarked;
