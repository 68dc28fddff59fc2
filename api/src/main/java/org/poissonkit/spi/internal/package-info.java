/**
 * What the built-in schemes and backends offer beyond the public interfaces, to the MPI solver and
 * to time stepping. This follows what those need, and may change in any release.
 */
@NullMarked
package org.poissonkit.spi.internal;

import org.jspecify.annotations.NullMarked;
