package org.poissonkit.packaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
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
 * Follows a page as its reader would: saves its files, types its commands into a shell, and runs
 * its Java and Python. A block of any kind that it does not know is a failure. With {@code
 * -DrecordManual}, output that differs from the page is written into the page.
 */
final class Reader {
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();
  private static final String PYTHON = "/usr/bin/python3";

  /**
   * This build is the first. {@link InstallationTest} and {@link PluginProjectTest} run the rest.
   */
  private static final List<String> BUILDS =
      List.of("mvn verify", "mvn install -DskipTests", "mvn -f examples/plugin package");

  private static final Pattern FILE_NAME = Pattern.compile("# (\\S+\\.toml)\n");
  private static final Pattern EXCERPT = Pattern.compile("// From (\\w+\\.java)\n");
  private static final Pattern ERROR = Pattern.compile("poisson: (?!warning)");

  private static final String FRAGMENTS =
      """
      import static java.lang.Math.*;
      import org.poissonkit.api.*;
      import org.poissonkit.cases.*;
      import org.poissonkit.study.*;
      public class Fragments { public static void main(String[] args) throws Exception { %s } }
      """;

  private final Path folder;
  private final StringBuilder fragments = new StringBuilder();
  private String printed = "";

  /** Lays out a folder with the launcher and the examples, and this build in place of its jars. */
  Reader(Path folder) throws IOException {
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
    // An empty class archive spares the launcher the seconds that it takes to make one.
    Files.createFile(jar.resolveSibling("java-" + System.getProperty("java.version") + ".jsa"));
  }

  void follow(Page page) throws IOException, InterruptedException {
    follow(page, block -> true);
  }

  /** Follows some blocks of a page, and fails if their output is not as shown. */
  void follow(Page page, Predicate<Page.Block> chosen) throws IOException, InterruptedException {
    Map<Page.Block, String> outdated = outdated(page.blocks().stream().filter(chosen).toList());
    if (Boolean.getBoolean("recordManual") && !outdated.isEmpty()) {
      page.rewrite(outdated);
    } else {
      outdated.forEach(
          (block, actual) ->
              fail(
                  "%s:%d: printed%n%s%nbut shown%n%s%nIf that is right, add -DrecordManual.",
                  page.file(), block.line(), actual, block.text()));
    }
  }

  /** Runs the blocks, and returns the right text for each whose output is not as shown. */
  Map<Page.Block, String> outdated(List<Page.Block> blocks)
      throws IOException, InterruptedException {
    assertThat(blocks).isNotEmpty();
    Map<Page.Block, String> outdated = new LinkedHashMap<>();
    for (Page.Block block : blocks) {
      String text = block.text();
      switch (block.language()) {
        case "sh" -> {
          for (String command : text.replace("\\\n", "").lines().toList()) {
            printed = type(command, "");
          }
        }
        case "console" -> text = converse(text);
        case "toml" -> saveOrSolve(text);
        case "java" -> readJava(text);
        case "python" -> printed = run(PYTHON, "-c", text);
        case "text" -> text = asShown(printed, text);
        case "formula" -> assertThat(text).as("a command needs a fence").doesNotContain("poisson");
        default -> throw new AssertionError("no way to run this block:\n" + text);
      }
      if (!text.equals(block.text())) {
        outdated.put(block, text);
      }
    }
    return outdated;
  }

  private static String asShown(String actual, String shown) {
    return ShownOutput.matches(actual, shown) ? shown : actual;
  }

  /** Runs the commands that follow a "$ ", and returns each with its output. */
  private String converse(String text) throws IOException, InterruptedException {
    assertThat(text).startsWith("$ ");
    StringBuilder transcript = new StringBuilder();
    for (String exchange : text.substring(2).split("(?m)^\\$ ", -1)) {
      // A command ends at the first line break that has no backslash before it.
      String[] parts = exchange.split("(?<!\\\\)\n", 2);
      transcript.append("$ " + parts[0] + "\n" + asShown(type(parts[0], parts[1]), parts[1]));
    }
    return transcript.toString();
  }

  /** A command's warnings, error and output. It must fail if, and only if, an error is shown. */
  private String type(String command, String shown) throws IOException, InterruptedException {
    if (BUILDS.contains(command)) {
      return "";
    }
    assertThat(command).as("no way to run this command").matches("(?s)(\\./poisson|cat) .*");
    int status = ERROR.matcher(shown).lookingAt() ? 2 : 0;
    Output output = run(folder, List.of("bash", "-o", "pipefail", "-c", command), status);
    return output.err().replaceAll("(?m)^(?!poisson: ).*\n", "") + output.out();
  }

  /** A file is saved if its first line names it. Any other must be a whole case. */
  private void saveOrSolve(String toml) throws IOException, InterruptedException {
    Matcher name = FILE_NAME.matcher(toml);
    if (name.lookingAt()) {
      Files.writeString(folder.resolve(name.group(1)), toml);
    } else {
      Files.writeString(folder.resolve("shown.toml"), toml);
      printed = type("./poisson solve shown.toml", "");
    }
  }

  /** An excerpt must stand in the example plug-in, which has its own tests. Other code is run. */
  private void readJava(String code) throws IOException, InterruptedException {
    Matcher excerpt = EXCERPT.matcher(code);
    if (!excerpt.lookingAt()) {
      printed = runJava(code);
      return;
    }
    try (Stream<Path> files = Files.walk(MavenBuild.ROOT.resolve("examples/plugin/src"))) {
      Path source = files.filter(file -> file.endsWith(excerpt.group(1))).findAny().orElseThrow();
      assertThat(Files.readString(source))
          .containsIgnoringWhitespaces(code.substring(excerpt.end()));
    }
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
    return run(folder, command, 0).out();
  }

  private record Output(String out, String err) {}

  private static Output run(Path folder, List<String> command, int expectedStatus)
      throws IOException, InterruptedException {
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
          .isEqualTo(expectedStatus);
      return new Output(Files.readString(out), Files.readString(err));
    } finally {
      Files.delete(out);
      Files.delete(err);
    }
  }
}
