/** What the flow programs share: the time loop, its output, and a few loops over fields. */
@NullMarked
package org.poissonkit.examples.common;

import org.jspecify.annotations.NullMarked;
