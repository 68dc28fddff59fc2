/** Tests of a solution that end in a warning. */
@NullMarked
package org.poissonkit.api.internal.diagnostics;

import org.jspecify.annotations.NullMarked;
