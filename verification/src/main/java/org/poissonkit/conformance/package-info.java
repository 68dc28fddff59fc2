/** The properties that every scheme, closure, backend and schedule must have, for its own tests. */
@NullMarked
package org.poissonkit.conformance;

import org.jspecify.annotations.NullMarked;
