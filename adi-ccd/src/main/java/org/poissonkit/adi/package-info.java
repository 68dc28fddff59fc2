/**
 * The backend {@code adi}: the heat equation by alternating directions, and steady problems by
 * marching it through a {@link org.poissonkit.spi.Schedule} of time steps.
 */
@NullMarked
package org.poissonkit.adi;

import org.jspecify.annotations.NullMarked;
