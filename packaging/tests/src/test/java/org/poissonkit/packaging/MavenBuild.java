package org.poissonkit.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Builds a project outside the reactor against this build's modules, as if they were installed.
 * Maven gets a local repository of its own, in which all but {@code org/poissonkit} is a link to
 * the user's.
 */
final class MavenBuild {
  static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();
  static final String VERSION = System.getProperty("poissonkit.version");

  private MavenBuild() {}

  /** The folders of the reactor's modules, relative to the root. */
  static List<String> modules() {
    try {
      return Pattern.compile("<module>(.*)</module>")
          .matcher(Files.readString(ROOT.resolve("pom.xml")))
          .results()
          .map(match -> match.group(1))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Packages a copy of a project, with its tests, and returns the copy. */
  static Path of(Path project, Path scratch) throws IOException, InterruptedException {
    Path copy = scratch.resolve("project");
    try (Stream<Path> files = Files.walk(project)) {
      for (Path file : files.filter(one -> !one.startsWith(project.resolve("target"))).toList()) {
        Files.copy(file, copy.resolve(project.relativize(file)));
      }
    }
    installModules(scratch.resolve("repository"));
    run(copy, scratch, List.of("package"));
    return copy;
  }

  /** Runs Maven in a folder, on the local repository under {@code scratch}; returns its log. */
  static String run(Path folder, Path scratch, List<String> arguments)
      throws IOException, InterruptedException {
    String script = System.getProperty("os.name").startsWith("Windows") ? "mvn.cmd" : "mvn";
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("maven.home"), "bin", script).toString());
    command.addAll(List.of("--batch-mode", "-Dmaven.repo.local=" + repository(scratch)));
    command.addAll(arguments);
    if (Boolean.getBoolean("maven.offline")) {
      command.add("--offline");
    }
    if (Files.isRegularFile(Path.of(System.getProperty("maven.settings", "")))) {
      command.addAll(List.of("--settings", System.getProperty("maven.settings")));
    }
    ProcessBuilder maven = new ProcessBuilder(command).directory(folder.toFile());
    maven.environment().put("JAVA_HOME", System.getProperty("java.home"));
    // A JVM that lives for seconds gains nothing from its second compiler.
    maven.environment().merge("MAVEN_OPTS", " -XX:TieredStopAtLevel=1", String::concat);
    try {
      return finish(maven, folder.resolve("build.log"));
    } finally {
      unlink(scratch);
    }
  }

  /** Whatever clears the scratch folder must find no way into the user's repository. */
  private static void unlink(Path scratch) throws IOException {
    try (Stream<Path> files = Files.walk(scratch)) {
      for (Path link : files.filter(Files::isSymbolicLink).toList()) {
        Files.delete(link);
      }
    }
  }

  /** Runs a process that must succeed, and returns its output. */
  static String finish(ProcessBuilder builder, Path log) throws IOException, InterruptedException {
    int status = await(builder.redirectErrorStream(true).redirectOutput(log.toFile()).start());
    String output = Files.readString(log);
    assertThat(status).as(output).isZero();
    return output;
  }

  /** The exit status of a process, which is ended if it hangs. */
  static int await(Process process) throws InterruptedException {
    if (!process.waitFor(10, TimeUnit.MINUTES)) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    return process.waitFor();
  }

  private static Path repository(Path scratch) throws IOException {
    Path users = Path.of(System.getProperty("maven.repository")).toAbsolutePath();
    Path own = scratch.resolve("repository");
    link(users, own, "org");
    link(users.resolve("org"), own.resolve("org"), "poissonkit");
    return own;
  }

  private static void installModules(Path own) throws IOException {
    Files.copy(ROOT.resolve("pom.xml"), installed(own, "parent", ".pom"));
    for (Path entry : Jars.classPath()) {
      // A module is on the class path as its jar or, before it is packaged, as its classes.
      Path module = entry.toAbsolutePath().normalize().resolve("../..").normalize();
      if (module.startsWith(ROOT)
          && entry.getParent().endsWith("target")
          && !module.endsWith("tests")) {
        String name = module.getFileName().toString();
        Files.copy(module.resolve("pom.xml"), installed(own, name, ".pom"));
        if (Files.isDirectory(entry)) {
          Jars.pack(entry, installed(own, name, ".jar"));
        } else {
          Files.copy(entry, installed(own, name, ".jar"));
        }
      }
    }
  }

  private static void link(Path from, Path to, String except) throws IOException {
    Files.createDirectories(to);
    try (Stream<Path> entries = Files.list(from)) {
      for (Path entry : entries.filter(one -> !one.endsWith(except)).toList()) {
        // An earlier run may have fetched something under the same name.
        if (!Files.exists(to.resolve(entry.getFileName()))) {
          Files.createSymbolicLink(to.resolve(entry.getFileName()), entry);
        }
      }
    }
  }

  private static Path installed(Path repository, String module, String suffix) throws IOException {
    String artifact = "poissonkit-" + module;
    Path folder = repository.resolve(Path.of("org", "poissonkit", artifact, VERSION));
    return Files.createDirectories(folder).resolve(artifact + "-" + VERSION + suffix);
  }
}
