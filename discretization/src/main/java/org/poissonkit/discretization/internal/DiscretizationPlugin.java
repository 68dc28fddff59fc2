package org.poissonkit.discretization.internal;

import org.poissonkit.discretization.Stencil;
import org.poissonkit.discretization.internal.ccd.CombinedCompact;
import org.poissonkit.discretization.internal.embedded.ShortleyWeller;
import org.poissonkit.discretization.internal.immersed.Immersed;
import org.poissonkit.discretization.internal.volumes.CutCell;
import org.poissonkit.discretization.internal.walls.ReflectionClosure;
import org.poissonkit.spi.Plugin;
import org.poissonkit.spi.internal.Replaceable;

/** Installs the built-in schemes and closures. */
public final class DiscretizationPlugin extends Plugin {
  @Override
  protected void configure() {
    add(Stencil.central2());
    add(Stencil.compact4());
    add(Stencil.compact4With27Points());
    add(new Replaceable(Stencil.compact6()));
    add(new CombinedCompact());
    add(new ShortleyWeller());
    add(new Replaceable(new CutCell()));
    add(new Replaceable(new Immersed(4)));
    add(new Replaceable(new Immersed(6)));
    add(
        new ReflectionClosure(
            "taylor", "keeps the scheme's order at every wall", Integer.MAX_VALUE));
    add(
        new ReflectionClosure(
            "mirror", "plain reflection, as Wu has it: second order at a wall with flux", 2));
  }
}
