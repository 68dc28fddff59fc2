/** Turns arguments and flags into a case and its methods. */
@NullMarked
package org.poissonkit.cli.internal.options;

import org.jspecify.annotations.NullMarked;
