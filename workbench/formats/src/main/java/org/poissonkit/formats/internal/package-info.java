/** The readers of array files that need a library. They are services of {@code poissonkit-io}. */
@NullMarked
package org.poissonkit.formats.internal;

import org.jspecify.annotations.NullMarked;
