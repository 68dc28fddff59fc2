/** Problems described apart from any one grid, and runs that solve them and measure the error. */
@NullMarked
package org.poissonkit.cases;

import org.jspecify.annotations.NullMarked;
