/** The binding to MPI, the decomposition and the transposes. Not part of the public API. */
@NullMarked
package org.poissonkit.distributed.internal;

import org.jspecify.annotations.NullMarked;
