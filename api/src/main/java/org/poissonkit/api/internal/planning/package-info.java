/** Plans a problem: checks which components accept it, and chooses the backend. */
@NullMarked
package org.poissonkit.api.internal.planning;

import org.jspecify.annotations.NullMarked;
