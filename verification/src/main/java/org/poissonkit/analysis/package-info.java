/** What can be told of a scheme without a solve: its order, its resolving power and its error. */
@NullMarked
package org.poissonkit.analysis;

import org.jspecify.annotations.NullMarked;
