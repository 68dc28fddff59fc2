/** The file formats themselves. Not part of the public API. */
@NullMarked
package org.poissonkit.io.internal;

import org.jspecify.annotations.NullMarked;
