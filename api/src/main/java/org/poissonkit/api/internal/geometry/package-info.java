/** Level sets of simple shapes and of sampled data. */
@NullMarked
package org.poissonkit.api.internal.geometry;

import org.jspecify.annotations.NullMarked;
