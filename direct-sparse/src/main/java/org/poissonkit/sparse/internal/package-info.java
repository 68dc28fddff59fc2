/** The backend {@code direct-sparse}. Not API: ask for it by name. */
@NullMarked
package org.poissonkit.sparse.internal;

import org.jspecify.annotations.NullMarked;
