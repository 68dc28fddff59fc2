/** Stencils from text, and what a scheme's symbol says of its order and resolving power. */
@NullMarked
package org.poissonkit.analysis;

import org.jspecify.annotations.NullMarked;
