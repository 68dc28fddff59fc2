package org.poissonkit.spi.internal;

import org.poissonkit.spi.Component;

/**
 * Installs a built-in component so that it gives way to a user's of the same kind and name. Every
 * one that release 0.1 did not have is installed like this, as users may have taken its name.
 */
public record Replaceable(Component component) implements Component {
  @Override
  public String kind() {
    return component.kind();
  }

  @Override
  public String name() {
    return component.name();
  }

  @Override
  public String description() {
    return component.description();
  }
}
