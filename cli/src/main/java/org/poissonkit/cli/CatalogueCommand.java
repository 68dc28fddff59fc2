package org.poissonkit.cli;

import java.io.PrintWriter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.poissonkit.catalogue.Catalogue;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code poisson catalogue}. */
@Command(name = "catalogue", description = "Lists the named problems, which stand for a CASE.")
final class CatalogueCommand implements Runnable {
  @Spec private @Nullable CommandSpec spec;
  @Mixin private PluginOptions plugins = new PluginOptions();

  @Override
  public void run() {
    PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
    out.print(Catalogue.of(plugins.methods()).table().text());
    out.flush();
  }
}
