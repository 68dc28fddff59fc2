/**
 * The benchmarks behind {@code benchmarks/run}. A {@link org.poissonkit.benchmarks.Workload} is
 * something to time, and {@link org.poissonkit.benchmarks.Subsets} says what is compared with what.
 */
@NullMarked
package org.poissonkit.benchmarks;

import org.jspecify.annotations.NullMarked;
