/**
 * Studies of a case: {@link org.poissonkit.study.Convergence} on finer and finer grids, a {@link
 * org.poissonkit.study.Comparison} of methods, and {@link org.poissonkit.study.Verification}
 * against expected values. Each gives an immutable result with a plain {@link
 * org.poissonkit.study.Table}.
 */
@NullMarked
package org.poissonkit.study;

import org.jspecify.annotations.NullMarked;
