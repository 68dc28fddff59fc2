package org.poissonkit.cli.internal.commands;

import org.poissonkit.catalogue.Catalogue;
import org.poissonkit.cli.internal.options.PluginOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code poisson catalogue}. */
@Command(name = "catalogue", description = "Lists the named problems, which stand for a CASE.")
public final class CatalogueCommand extends Subcommand implements Runnable {
  @Mixin private PluginOptions plugins = new PluginOptions();

  @Override
  public void run() {
    print(Catalogue.of(plugins.methods()).table().text());
  }
}
