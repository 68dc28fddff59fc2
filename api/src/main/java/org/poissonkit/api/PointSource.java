package org.poissonkit.api;

/** The source {@code strength · δ} at a position. The coordinate along an absent axis is zero. */
public record PointSource(double strength, double x, double y, double z) {}
