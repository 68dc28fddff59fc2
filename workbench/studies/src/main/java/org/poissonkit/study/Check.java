package org.poissonkit.study;

import java.util.List;
import java.util.function.Supplier;

/**
 * One check of a {@link Verification}, before it is run.
 *
 * @param problem the name of the problem or the case that it is about
 * @param name what it checks there
 * @param measure does the work, and gives at least one finding
 */
public record Check(String problem, String name, Supplier<List<Finding>> measure) {}
