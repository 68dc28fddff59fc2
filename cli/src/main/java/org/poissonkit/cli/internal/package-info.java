/** Reads case files. Not API: anything here may change. */
@NullMarked
package org.poissonkit.cli.internal;

import org.jspecify.annotations.NullMarked;
