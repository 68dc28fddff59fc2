/**
 * The backend {@code multigrid}, for irregular domains and plain boxes. Users reach it by name;
 * nothing here is public API.
 */
@NullMarked
package org.poissonkit.embedded;

import org.jspecify.annotations.NullMarked;
