package org.example.poisson;

import org.poissonkit.spi.Plugin;

/** The Guice module, which {@code META-INF/services/org.poissonkit.spi.Plugin} names. */
public final class ExamplePlugin extends Plugin {
  @Override
  protected void configure() {
    add(new SecondDifferences());
    add(new ConjugateGradients());
    add(new Wachspress());
  }
}
