package org.poissonkit.study;

import org.poissonkit.api.Method;

/**
 * A method that a study left out, on some levels or on all.
 *
 * @param boundary as in {@link Series#boundary}
 * @param level the grid or the step that was left out, such as {@code 64x64}; empty for all
 * @param reason a sentence
 * @param failed whether it was tried, and did not converge
 */
public record Skipped(
    Method method, String boundary, String level, String reason, boolean failed) {}
