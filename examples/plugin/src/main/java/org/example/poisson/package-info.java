/** A plug-in that adds a scheme, a backend and a schedule, through the public API alone. */
@NullMarked
package org.example.poisson;

import org.jspecify.annotations.NullMarked;
