/** The Java half of the Python package. Its only caller is that package, through JPype. */
@NullMarked
package org.poissonkit.python.internal;

import org.jspecify.annotations.NullMarked;
