/** The poisson command. Its contract is the command line, not these classes. */
@NullMarked
package org.poissonkit.cli;

import org.jspecify.annotations.NullMarked;
