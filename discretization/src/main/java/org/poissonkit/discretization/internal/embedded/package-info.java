/**
 * The scheme {@code shortley-weller}, for irregular domains. Users reach it by name; nothing here
 * is public API.
 */
@NullMarked
package org.poissonkit.discretization.internal.embedded;

import org.jspecify.annotations.NullMarked;
