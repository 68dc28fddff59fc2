/** What the command shares with a runner. Not API: anything here may change. */
@NullMarked
package org.poissonkit.cases.internal;

import org.jspecify.annotations.NullMarked;
