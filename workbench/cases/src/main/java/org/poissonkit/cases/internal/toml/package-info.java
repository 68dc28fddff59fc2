/** Reads case files and stencil files, for every front end. */
@NullMarked
package org.poissonkit.cases.internal.toml;

import org.jspecify.annotations.NullMarked;
