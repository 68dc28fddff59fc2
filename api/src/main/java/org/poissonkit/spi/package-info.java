/**
 * What a new scheme, closure or backend implements. Data flows one way: a problem goes through a
 * {@link org.poissonkit.spi.Scheme} and a {@link org.poissonkit.spi.Closure} to a {@link
 * org.poissonkit.spi.DiscreteSystem}, which a {@link org.poissonkit.spi.Backend} solves.
 */
@NullMarked
package org.poissonkit.spi;

import org.jspecify.annotations.NullMarked;
