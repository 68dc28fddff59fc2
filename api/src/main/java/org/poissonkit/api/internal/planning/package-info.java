/** From a problem and a method to a planned backend: who may take it, and who is chosen. */
@NullMarked
package org.poissonkit.api.internal.planning;

import org.jspecify.annotations.NullMarked;
