/**
 * How a built-in scheme builds its right side block by block, for the MPI solver. This follows what
 * that solver needs, and may change in any release.
 */
@NullMarked
package org.poissonkit.spi.internal;

import org.jspecify.annotations.NullMarked;
