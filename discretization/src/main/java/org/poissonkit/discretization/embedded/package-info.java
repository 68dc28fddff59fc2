/**
 * The scheme {@code shortley-weller}, for irregular domains. Users reach it by name; nothing here
 * is public API.
 */
@NullMarked
package org.poissonkit.discretization.embedded;

import org.jspecify.annotations.NullMarked;
