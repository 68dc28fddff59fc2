/** Symbols, weights and stencils from text. Not API: anything here may change. */
@NullMarked
package org.poissonkit.analysis.internal;

import org.jspecify.annotations.NullMarked;
