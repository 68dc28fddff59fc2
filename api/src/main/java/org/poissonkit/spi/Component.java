package org.poissonkit.spi;

import org.poissonkit.api.Feature;

/** Something that a {@link Plugin} installs and a user asks for by name. Must be thread-safe. */
public interface Component {
  /** What sort of thing this is, such as {@code scheme}. Names are unique within a kind. */
  String kind();

  /** The name in case files and on the command line. */
  String name();

  /** One line for the list of what is installed. */
  String description();

  /**
   * Whether this component heeds a feature of a problem. A scheme, a closure or a backend that does
   * not is refused on its behalf, and never sees such a problem.
   */
  default boolean supports(Feature feature) {
    return false;
  }
}
