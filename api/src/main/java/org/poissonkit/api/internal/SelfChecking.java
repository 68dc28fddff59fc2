package org.poissonkit.api.internal;

/**
 * A backend that throws rather than leave NaN or infinity in a solution. Its results are spared the
 * pass over the field that those of any other backend get.
 */
public interface SelfChecking {}
