package org.poissonkit.spi;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.Multibinder;

/**
 * A Guice module that contributes components. Name the subclass in {@code
 * META-INF/services/org.poissonkit.spi.Plugin}, and it is found wherever its jar is.
 */
public abstract class Plugin extends AbstractModule {
  /** A subclass must be public, with a public constructor of no arguments. */
  protected Plugin() {}

  /** Calls {@link #add} for each component, and makes any other bindings that they need. */
  @Override
  protected abstract void configure();

  /** Contributes a component. */
  protected final void add(Component component) {
    Multibinder.newSetBinder(binder(), Component.class).addBinding().toInstance(component);
  }

  /** Contributes a component that Guice constructs, with whatever it asks to have injected. */
  protected final void add(Class<? extends Component> type) {
    Multibinder.newSetBinder(binder(), Component.class).addBinding().to(type);
  }
}
