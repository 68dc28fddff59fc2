/** Formulas in x, y, z and t, with exact derivatives. */
@NullMarked
package org.poissonkit.formula;

import org.jspecify.annotations.NullMarked;
