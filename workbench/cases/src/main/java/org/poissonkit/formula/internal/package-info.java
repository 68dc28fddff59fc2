/** The grammar and the evaluation of formulas. Not API: anything here may change. */
@NullMarked
package org.poissonkit.formula.internal;

import org.jspecify.annotations.NullMarked;
