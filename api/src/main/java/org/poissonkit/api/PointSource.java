package org.poissonkit.api;

/** {@code strength · δ} at a position, whose coordinate along an absent axis is zero. */
public record PointSource(double strength, double x, double y, double z) {}
