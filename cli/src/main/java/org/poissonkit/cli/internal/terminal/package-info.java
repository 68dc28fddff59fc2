/** What a command prints: summaries, JSON, progress and failures. */
@NullMarked
package org.poissonkit.cli.internal.terminal;

import org.jspecify.annotations.NullMarked;
