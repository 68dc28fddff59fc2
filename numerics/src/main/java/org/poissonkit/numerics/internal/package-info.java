/** What all kernels share: views of lines, work space, and facts about the JVM. Not public API. */
@NullMarked
package org.poissonkit.numerics.internal;

import org.jspecify.annotations.NullMarked;
