/** The scheme {@code ccd6}: Liu and Sheu's staggered combined compact differences. */
@NullMarked
package org.poissonkit.discretization.internal.ccd;

import org.jspecify.annotations.NullMarked;
