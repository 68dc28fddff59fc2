/** The backend {@code multigrid}. Not API: ask for it by name. */
@NullMarked
package org.poissonkit.embedded.internal;

import org.jspecify.annotations.NullMarked;
