package org.poissonkit.spi.internal;

/**
 * The structure of a system whose rows only exchange u between neighbours, and lose it to walls.
 * Implicit time steps of such a system are stable.
 */
public interface Diffusive {}
