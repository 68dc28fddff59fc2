package org.poissonkit.cli.internal.commands;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.analysis.SchemeAnalysis;
import org.poissonkit.api.Methods;
import org.poissonkit.cli.internal.options.PluginOptions;
import org.poissonkit.cli.internal.terminal.StencilJson;
import org.poissonkit.cli.internal.terminal.StencilSummary;
import org.poissonkit.spi.Scheme;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code poisson stencil}. */
@Command(
    name = "stencil",
    description = "Derives a scheme's weights, order, leading error and resolving power.")
public final class StencilCommand extends Subcommand implements Runnable {

  @Parameters(paramLabel = "SCHEME", description = "A scheme's name, or a stencil FILE.toml.")
  private String given = "";

  @Option(names = "--dimension", paramLabel = "N", description = "1, 2 or 3; by default, each.")
  private @Nullable Integer dimension;

  @Mixin private PluginOptions plugins = new PluginOptions();

  @Option(names = "--json", description = "Prints the result as JSON, and nothing else.")
  private boolean json;

  @Override
  public void run() {
    String name = plugins.stencils().nameOf(given);
    Methods methods = plugins.methods();
    Scheme scheme = methods.find(Scheme.class, name);
    List<SchemeAnalysis> analyses =
        (dimension == null ? Stream.of(1, 2, 3) : Stream.of(dimension))
            .map(d -> SchemeAnalysis.of(methods, name, d))
            .toList();
    print(json ? StencilJson.of(scheme, analyses) : StencilSummary.of(scheme, analyses));
  }
}
