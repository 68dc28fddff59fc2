/**
 * The second difference in cylindrical and spherical coordinates, and the readings of its
 * solutions.
 */
@NullMarked
package org.poissonkit.discretization.internal.curved;

import org.jspecify.annotations.NullMarked;
