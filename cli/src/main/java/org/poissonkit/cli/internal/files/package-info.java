/** Checks and writes the files that a command is asked for. */
@NullMarked
package org.poissonkit.cli.internal.files;

import org.jspecify.annotations.NullMarked;
