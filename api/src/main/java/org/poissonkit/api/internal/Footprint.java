package org.poissonkit.api.internal;

/** A backend for irregular domains that knows its least need of memory before there is a system. */
public interface Footprint {
  /** The bytes that it needs for each unknown, at the least. */
  double bytesPerUnknown();
}
