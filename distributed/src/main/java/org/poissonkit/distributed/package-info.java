/**
 * One solve spread over the ranks of an MPI job. Start at {@link org.poissonkit.distributed.World}.
 */
@NullMarked
package org.poissonkit.distributed;

import org.jspecify.annotations.NullMarked;
