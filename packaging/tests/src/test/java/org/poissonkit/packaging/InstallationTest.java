package org.poissonkit.packaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.poissonkit.packaging.MavenBuild.VERSION;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poissonkit.api.Methods;
import org.poissonkit.spi.Component;

/**
 * A stranger's first hour: clones the last commit, installs it in a scratch repository, and uses
 * the jars and the archive from outside the checkout. Needs git and tar.
 */
@Tag("system")
class InstallationTest {
  private static final Page README = Page.read("README.md");
  private static final Page INSTALLING = Page.read("docs/installing.md");

  private static final String POM =
      """
      <project>
        <modelVersion>4.0.0</modelVersion>
        <groupId>org.example</groupId>
        <artifactId>stranger</artifactId>
        <version>1</version>
        <properties>
          <maven.compiler.release>17</maven.compiler.release>
          <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
        </properties>
        <dependencies>%s</dependencies>
        <build>
          <plugins>
            <plugin><artifactId>maven-resources-plugin</artifactId><version>3.3.1</version></plugin>
            <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.14.1</version></plugin>
            <plugin><artifactId>maven-dependency-plugin</artifactId><version>3.8.1</version></plugin>
          </plugins>
        </build>
      </project>
      """;

  /** Runs the example and every backend, and names the threads that would delay the JVM's exit. */
  private static final String SURVEY =
      """
      package org.example;

      import org.poissonkit.api.*;
      import org.poissonkit.spi.*;

      public class Survey {
        public static void main(String[] args) {
          Example.main(args);
          Methods methods = Methods.discover();
          System.out.println(methods.installed(Component.class).stream().map(Component::name).toList());
          for (Backend backend : methods.installed(Backend.class)) {
            int cells = backend.name().equals("spectral") ? 1024 : 16;
            Problem problem = Problem.on(Grid.nodes(Axis.uniform(0, 1, cells), Axis.uniform(0, 2, cells)))
                .otherBoundaries(Condition.dirichlet((x, y, z) -> x * y)).build();
            // Left open, as a careless program would leave it.
            Solver solver = methods.plan(problem, Method.of("central2").withBackend(backend.name()));
            double centre = solver.solve().u().get(cells / 2, cells / 2, 0);
            System.out.println(backend.name() + " " + solver.kernels() + " " + (float) centre);
          }
          System.out.println("threads " + Thread.getAllStackTraces().keySet().stream()
              .filter(thread -> !thread.isDaemon()).map(Thread::getName).toList());
        }
      }
      """;

  @TempDir static Path scratch;
  private static Path project;
  private static Path archive;
  private static String installLog;

  @BeforeAll
  static void cloneInstallAndCompile() throws Exception {
    Reader.run(scratch, List.of("git", "clone", "file://" + MavenBuild.ROOT, "clone"));
    installLog =
        MavenBuild.run(scratch.resolve("clone"), scratch, List.of("install", "-DskipTests"));
    archive = scratch.resolve("archive.tar.gz");
    Files.move(
        scratch.resolve("clone/packaging/archive/target/poissonkit-" + VERSION + ".tar.gz"),
        archive);
    Files.move(scratch.resolve("clone"), scratch.resolve("gone"));

    project = scratch.resolve("stranger");
    Path sources = Files.createDirectories(project.resolve("src/main/java/org/example"));
    Files.writeString(
        project.resolve("pom.xml"), POM.formatted(INSTALLING.blockWith("<dependency>")));
    Files.writeString(
        sources.resolve("Example.java"),
        "package org.example;\n" + README.blockWith("class Example"));
    Files.writeString(sources.resolve("Survey.java"), SURVEY);
    Files.writeString(
        project.resolve("src/main/java/module-info.java"), INSTALLING.blockWith("requires "));
    MavenBuild.run(project, scratch, List.of("compile", "dependency:copy-dependencies"));
  }

  private static List<String> namesIn(Path folder) {
    return List.of(folder.toFile().list());
  }

  @Test
  void everyLibraryHasSourcesJavadocAndAModuleName() throws IOException {
    Path group = scratch.resolve("repository/org/poissonkit");
    List<String> libraries = new ArrayList<>(namesIn(group));
    libraries.removeAll(List.of("poissonkit-parent", "poissonkit"));
    assertThat(libraries)
        .contains("poissonkit-api", "poissonkit-verification")
        .doesNotContain("poissonkit-examples", "poissonkit-benchmarks", "poissonkit-archive");
    for (String library : libraries) {
      String stem = group.resolve(Path.of(library, VERSION, library + "-" + VERSION)).toString();
      try (JarFile classes = new JarFile(stem + ".jar");
          JarFile sources = new JarFile(stem + "-sources.jar");
          JarFile javadoc = new JarFile(stem + "-javadoc.jar")) {
        assertThat(classes.getManifest().getMainAttributes().getValue("Automatic-Module-Name"))
            .startsWith("org.poissonkit.");
        assertThat(sources.stream()).anyMatch(entry -> entry.getName().endsWith(".java"));
        assertThat(javadoc.getEntry("index.html")).isNotNull();
      }
    }
    assertThat(installLog).doesNotContain("[ERROR]", "error:");
  }

  @Test
  void theOneArtifactBringsNoChartsCommandsOrTestLibraries() {
    assertThat(namesIn(project.resolve("target/dependency")))
        .contains("poissonkit-io-" + VERSION + ".jar")
        .noneMatch(
            jar ->
                jar.matches(
                    "(jfreechart|batik|openpdf|picocli|tomlj|jackson|jna|junit|jhdf|mfl|slf4j).*"));
  }

  @ParameterizedTest
  @CsvSource({"class, portable", "class, vector", "module, portable", "module, vector"})
  void theReadmesExampleRunsAndLeavesNoThread(String path, String kernels) throws Exception {
    List<String> command = new ArrayList<>(List.of(Reader.JAVA, "-Duser.language=en"));
    if (kernels.equals("vector")) {
      command.add("--add-modules=jdk.incubator.vector");
    }
    String jars = "target/classes" + File.pathSeparator + "target/dependency";
    command.addAll(
        path.equals("class")
            ? List.of("-cp", jars + "/*", "org.example.Survey")
            : List.of("-p", jars, "-m", "org.example/org.example.Survey"));
    List<String> lines = Reader.run(project, command).lines().toList();

    ShownOutput.assertMatches(lines.get(0), README.blockWith("u(0, 1) = 0"));
    assertThat(lines.get(1))
        .isEqualTo(
            Methods.discover().installed(Component.class).stream()
                .map(Component::name)
                .toList()
                .toString());
    assertThat(lines.subList(2, lines.size() - 1))
        .contains("spectral " + kernels + " 0.5")
        .allMatch(line -> line.endsWith(" 0.5"));
    assertThat(lines).endsWith("threads [main]");
  }

  private static Path unpack(Path folder) throws Exception {
    Path place = Files.createDirectory(folder.resolve("with a space"));
    Reader.run(place, List.of("tar", "xzf", archive.toString()));
    return place.resolve("poissonkit-" + VERSION);
  }

  /** Solves the README's case by the archive's launcher, beside a Maven that can only fail. */
  private static void solve(Path home, Path folder, List<String> prefix) throws Exception {
    Path maven = Files.writeString(folder.resolve("mvn"), "#!/bin/sh\nexit 1\n");
    assertThat(maven.toFile().setExecutable(true)).isTrue();
    List<String> command = new ArrayList<>(prefix);
    command.addAll(List.of("env", "PATH=" + folder + ":" + System.getenv("PATH")));
    command.addAll(List.of(home + "/poisson", "solve", home + "/examples/cases/blade.toml"));
    ShownOutput.assertMatches(
        Reader.run(folder, command), README.blockWith("$ ./poisson solve").split("\n", 2)[1]);
    command.addAll(List.of("--out", "u.png", "--report", "report.html"));
    Reader.run(folder, command);
    assertThat(folder.resolve("u.png")).isNotEmptyFile();
  }

  @Test
  void theArchiveSolvesACaseWithoutMaven(@TempDir Path folder) throws Exception {
    Path home = unpack(folder);
    solve(home, folder, List.of());
    assertThat(Reader.run(home, List.of("./poisson", "stencil", "examples/stencils/wide4.toml")))
        .contains("wide4");
    assertThat(Reader.run(home, List.of(Reader.JAVA, "-jar", "lib/poisson.jar", "--version")))
        .contains(VERSION);
  }

  @Test
  void theArchiveRunsFromAReadOnlyFolder(@TempDir Path folder) throws Exception {
    Path home = unpack(folder);
    List<String> before = namesIn(home.resolve("lib"));
    Reader.run(home, List.of("chmod", "-R", "a-w", "."));
    try {
      // Root writes anywhere, unless it gives up that right.
      solve(
          home,
          folder,
          Files.isWritable(home) ? List.of("setpriv", "--bounding-set=-dac_override") : List.of());
      assertThat(namesIn(home.resolve("lib"))).containsExactlyInAnyOrderElementsOf(before);
    } finally {
      Reader.run(home, List.of("chmod", "-R", "u+w", "."));
    }
  }

  @Test
  void everyShippedLibraryIsListedUnderALicenceOtherThanTheGpl(@TempDir Path folder)
      throws Exception {
    Path home = unpack(folder);
    String table = Files.readString(home.resolve("licenses/README.md"));
    Stream<String> libraries =
        namesIn(home.resolve("lib")).stream().filter(jar -> !jar.startsWith("poisson"));
    assertThat(libraries)
        .isNotEmpty()
        .allSatisfy(jar -> assertThat(table).contains("`" + jar.replaceAll("-\\d.*", "") + "`"));
    assertThat(table).doesNotContainPattern("\\bA?GPL");
    assertThat(home.resolve("licenses/LGPL-2.1.txt")).content().contains("LESSER GENERAL PUBLIC");
  }
}
