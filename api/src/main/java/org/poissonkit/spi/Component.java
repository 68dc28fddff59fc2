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
   * Whether this component takes account of a feature of a problem. If a scheme, closure or backend
   * does not, PoissonKit refuses such a problem without passing it to the component.
   */
  default boolean supports(Feature feature) {
    return false;
  }
}
