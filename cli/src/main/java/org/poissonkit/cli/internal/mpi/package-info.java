/** A solve across MPI ranks. */
@NullMarked
package org.poissonkit.cli.internal.mpi;

import org.jspecify.annotations.NullMarked;
