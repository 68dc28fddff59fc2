package org.poissonkit.spi.internal;

/**
 * The structure of a system whose rows only exchange u between neighbours, and lose it to walls. An
 * implicit march of such rows is stable.
 */
public interface Diffusive {}
