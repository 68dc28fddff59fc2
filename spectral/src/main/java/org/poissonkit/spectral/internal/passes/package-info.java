/** How the transforms and the line solves go through the field, on all threads. */
@NullMarked
package org.poissonkit.spectral.internal.passes;

import org.jspecify.annotations.NullMarked;
