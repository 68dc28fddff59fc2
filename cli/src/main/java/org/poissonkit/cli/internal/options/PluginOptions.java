package org.poissonkit.cli.internal.options;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Methods;
import org.poissonkit.cases.internal.toml.StencilFiles;
import org.poissonkit.io.internal.FileNames;
import org.poissonkit.spi.Plugin;
import picocli.CommandLine.Option;

/** The installed methods: the built-in ones, and those of {@code --plugin}. */
public final class PluginOptions {
  private static final String SERVICES = "META-INF/services/" + Plugin.class.getName();
  private static @Nullable Methods builtIn;

  @Option(
      names = "--plugin",
      paramLabel = "FILE.jar",
      description = "Adds the components of a jar, or the stencil of a FILE.toml. Repeatable.")
  private List<Path> files = new ArrayList<>();

  private final StencilFiles stencils = new StencilFiles();

  /** The built-in methods. The first thread to ask discovers them, and any other waits. */
  public static synchronized Methods builtIn() {
    if (builtIn == null) {
      builtIn = Methods.discover();
    }
    return builtIn;
  }

  /** The stencil files that have been read so far. {@link #methods} has them all. */
  public StencilFiles stencils() {
    return stencils;
  }

  public Methods methods() {
    files.stream()
        .filter(PluginOptions::isStencil)
        .forEach(file -> stencils.nameOf(file.toString()));
    return stencils.addedTo(discover(jars()));
  }

  public List<Path> jars() {
    return files.stream().filter(file -> !isStencil(file)).toList();
  }

  private static boolean isStencil(Path file) {
    return FileNames.endsIn(file, ".toml");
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
