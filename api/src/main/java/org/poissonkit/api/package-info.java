/**
 * What a program that solves {@code ∇²u + λu = f} needs: describe a {@link
 * org.poissonkit.api.Problem} on a {@link org.poissonkit.api.Grid}, plan it through {@link
 * org.poissonkit.api.Methods}, and call the {@link org.poissonkit.api.Solver}.
 *
 * <p>Axes are numbered 0, 1 and 2 for x, y and z. A grid of fewer dimensions is a 3D grid whose
 * absent axes hold one point, at coordinate zero.
 */
@NullMarked
package org.poissonkit.api;

import org.jspecify.annotations.NullMarked;
