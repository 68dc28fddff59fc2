/** How stencils and closures become rows and right sides on a box. Not API. */
@NullMarked
package org.poissonkit.discretization.internal;

import org.jspecify.annotations.NullMarked;
