package org.poissonkit.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.jar.JarFile;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Methods;
import org.poissonkit.cases.Case;
import org.poissonkit.cli.internal.StencilFile;
import org.poissonkit.spi.Plugin;
import picocli.CommandLine.Option;

/** The installed methods: the built-in ones, and those of {@code --plugin}. */
final class PluginOptions {
  private static final String SERVICES = "META-INF/services/" + Plugin.class.getName();
  private static final FutureTask<Methods> BUILT_IN = new FutureTask<>(Methods::discover);

  @Option(
      names = "--plugin",
      paramLabel = "FILE.jar",
      description = "Adds the components of a jar, or the stencil of a FILE.toml. Repeatable.")
  private List<Path> files = new ArrayList<>();

  private final StencilFiles stencils = new StencilFiles();

  /** Discovers the built-in methods, unless another thread has begun to. */
  static void discoverBuiltIn() {
    BUILT_IN.run();
  }

  /** The name of a scheme that may be given as a stencil file, which {@link #methods} then has. */
  String schemeName(String nameOrFile) {
    return stencils.nameOf(nameOrFile);
  }

  /** The case under its scheme's own name, if it gives a stencil file. */
  Case withStencilFile(Case posed) {
    String given = posed.method().scheme();
    return StencilFile.isNamedBy(given) ? posed.withScheme(schemeName(given)) : posed;
  }

  Methods methods() {
    files.stream()
        .filter(PluginOptions::isStencil)
        .forEach(file -> stencils.nameOf(file.toString()));
    return stencils.addedTo(discover(jars()));
  }

  List<Path> jars() {
    return files.stream().filter(file -> !isStencil(file)).toList();
  }

  /** Those that have been read so far. */
  List<Path> stencilFiles() {
    return stencils.files();
  }

  private static boolean isStencil(Path file) {
    return FieldFiles.endsIn(file, ".toml");
  }

  private static Methods discover(List<Path> jars) {
    if (jars.isEmpty()) {
      return builtIn();
    }
    // A jar without a plug-in may be a library that another one needs.
    if (jars.stream().filter(PluginOptions::declaresPlugin).count() == 0) {
      throw new InvalidInputException(
          "--plugin " + jars.get(0) + ": it holds no plug-in, as it lacks " + SERVICES);
    }
    URL[] urls = jars.stream().map(PluginOptions::url).toArray(URL[]::new);
    // The loader is never closed: a plug-in may load classes for as long as it runs.
    return Methods.discover(new URLClassLoader(urls, PluginOptions.class.getClassLoader()));
  }

  private static Methods builtIn() {
    discoverBuiltIn();
    try {
      return BUILT_IN.get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalStateException(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  private static boolean declaresPlugin(Path jar) {
    if (!Files.isRegularFile(jar)) {
      throw new InvalidInputException("--plugin " + jar + ": there is no such file");
    }
    try (JarFile file = new JarFile(jar.toFile())) {
      return file.getEntry(SERVICES) != null;
    } catch (IOException e) {
      throw new InvalidInputException("--plugin " + jar + ": it cannot be read as a jar", e);
    }
  }

  private static URL url(Path jar) {
    try {
      return jar.toUri().toURL();
    } catch (MalformedURLException e) {
      throw new UncheckedIOException(e);
    }
  }
}
