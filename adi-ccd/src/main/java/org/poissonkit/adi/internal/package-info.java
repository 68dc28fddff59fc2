/** The backend {@code adi}. Not API: ask for it by name. */
@NullMarked
package org.poissonkit.adi.internal;

import org.jspecify.annotations.NullMarked;
