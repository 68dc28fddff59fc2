package org.poissonkit.cli;

import org.poissonkit.api.Methods;
import org.poissonkit.cases.Case;
import org.poissonkit.cli.internal.Places;

/**
 * What a command works on.
 *
 * @param posed the case, with the flags applied
 * @param methods what is installed
 * @param places wrap work on the case in {@link Places#locate}, so that complaints name their line
 */
record Setup(Case posed, Methods methods, Places places) {}
