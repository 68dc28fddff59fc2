/** Named problems, with their sources and the figures that they must reproduce. */
@NullMarked
package org.poissonkit.catalogue;

import org.jspecify.annotations.NullMarked;
