package org.poissonkit.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.poissonkit.cli.Main;

/**
 * Follows a page as its reader would: types its commands into a shell, and compiles and runs its
 * Java. A block of any kind that it does not know is a failure.
 */
final class Reader {
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

  /** The first is the build that runs this test, and {@link InstallationTest} runs the others. */
  private static final List<String> BUILDS =
      List.of("mvn verify", "mvn install", "mvn install -DskipTests");

  private static final String FRAGMENTS =
      """
      import static java.lang.Math.*;
      import org.poissonkit.api.*;
      public class Fragments { public static void main(String[] args) throws Exception { %s } }
      """;

  /** It warms up and times each method, which takes many seconds. */
  private static final String SLOW = "./poisson compare ";

  private final Path folder;
  private final boolean patient;
  private final StringBuilder fragments = new StringBuilder();
  private String printed = "";

  /**
   * Lays out a folder with the launcher and the examples, and this build in place of its jars. Only
   * a patient reader runs the slow command.
   */
  Reader(Path folder, boolean patient) throws IOException {
    this.patient = patient;
    this.folder = folder;
    Files.copy(
        MavenBuild.ROOT.resolve("poisson"),
        folder.resolve("poisson"),
        StandardCopyOption.COPY_ATTRIBUTES);
    Files.createDirectory(folder.resolve("examples"));
    for (String examples : List.of("examples/cases", "examples/stencils")) {
      try (Stream<Path> files = Files.walk(MavenBuild.ROOT.resolve(examples))) {
        for (Path file : files.toList()) {
          Files.copy(file, folder.resolve(MavenBuild.ROOT.relativize(file)));
        }
      }
    }
    Manifest manifest = new Manifest();
    Attributes attributes = manifest.getMainAttributes();
    attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    attributes.put(Attributes.Name.MAIN_CLASS, Main.class.getName());
    attributes.putValue("Add-Opens", "java.base/java.io");
    attributes.put(
        Attributes.Name.CLASS_PATH,
        Jars.classPath().stream()
            .map(entry -> entry.toUri().toString())
            .collect(Collectors.joining(" ")));
    Path jar = Files.createDirectory(folder.resolve("lib")).resolve("poisson.jar");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
  }

  void follow(List<Page.Block> blocks) throws IOException, InterruptedException {
    for (Page.Block block : blocks) {
      String text = block.text();
      switch (block.language()) {
        case "sh" -> {
          for (String command : text.replace("\\\n", "").lines().toList()) {
            if (patient || !command.startsWith(SLOW)) {
              printed = type(command);
            }
          }
        }
        case "console" -> converse(text);
        case "toml" -> printed = tryFile(text);
        case "java" -> printed = runJava(text);
        case "text" -> ShownOutput.assertMatches(printed, text);
        default -> throw new AssertionError("no way to run this block:\n" + text);
      }
    }
  }

  /** Commands after a "$ ", each followed by its output. */
  private void converse(String text) throws IOException, InterruptedException {
    assertThat(text).startsWith("$ ");
    for (String exchange : text.substring(2).replace("\\\n", "").split("(?m)^\\$ ", -1)) {
      String[] parts = exchange.split("\n", 2);
      ShownOutput.assertMatches(type(parts[0]), parts[1]);
    }
  }

  private String type(String command) throws IOException, InterruptedException {
    if (BUILDS.contains(command)) {
      return "";
    }
    assertThat(command).as("no way to run this command").startsWith("./poisson ");
    return run("bash", "-o", "pipefail", "-c", command);
  }

  private String tryFile(String toml) throws IOException, InterruptedException {
    Files.writeString(folder.resolve("shown.toml"), toml);
    return type("./poisson " + (toml.contains("[grid]") ? "solve" : "stencil") + " shown.toml");
  }

  /** A whole program runs alone. A fragment runs after the fragments above it on the page. */
  private String runJava(String code) throws IOException, InterruptedException {
    Matcher program = Pattern.compile("public class (\\w+)").matcher(code);
    boolean whole = program.find();
    String name = whole ? program.group(1) : "Fragments";
    Path source = folder.resolve(name + ".java");
    Files.writeString(source, whole ? code : FRAGMENTS.formatted(fragments.append(code)));
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, log, log, "-proc:none", "-encoding", "UTF-8", source.toString());
    assertThat(status).as(log.toString()).isZero();
    return run(
        JAVA, "-XX:TieredStopAtLevel=1", "-Duser.language=en", "-cp", "lib/poisson.jar:.", name);
  }

  private String run(String... command) throws IOException, InterruptedException {
    return run(folder, List.of(command));
  }

  /** The standard output of a command that must succeed, on the JDK of these tests. */
  static String run(Path folder, List<String> command) throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    Path out = Files.createTempFile("poissonkit", ".out");
    Path err = Files.createTempFile("poissonkit", ".err");
    try {
      int status =
          MavenBuild.await(
              builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start());
      assertThat(status)
          .as("%s%n%s%s", command, Files.readString(out), Files.readString(err))
          .isZero();
      return Files.readString(out);
    } finally {
      Files.delete(out);
      Files.delete(err);
    }
  }
}
