/** The solves along the last axis: tridiagonal, or diagonal after one more transform. */
@NullMarked
package org.poissonkit.spectral.internal.lines;

import org.jspecify.annotations.NullMarked;
