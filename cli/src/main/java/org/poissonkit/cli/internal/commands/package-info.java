/** One class for each command. */
@NullMarked
package org.poissonkit.cli.internal.commands;

import org.jspecify.annotations.NullMarked;
