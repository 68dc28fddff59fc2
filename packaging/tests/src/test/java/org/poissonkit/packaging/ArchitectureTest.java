package org.poissonkit.packaging;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.poissonkit.api.Methods;
import org.poissonkit.spi.Closure;
import org.poissonkit.spi.Plugin;
import org.poissonkit.spi.Scheme;

/** The rules of docs/architecture.md. They stand here because this module sees all the others. */
class ArchitectureTest {
  private static final List<String> LIBRARY =
      List.of(
          "api",
          "numerics",
          "discretization",
          "direct-sparse",
          "spectral",
          "adi-ccd",
          "embedded",
          "io");
  private static final List<String> BELOW_THE_COMMAND =
      Stream.concat(LIBRARY.stream(), Stream.of("verification", "distributed")).toList();
  private static final List<String> BACKENDS =
      List.of("direct-sparse", "spectral", "adi-ccd", "embedded");

  private static final Map<String, List<String>> USES =
      Map.ofEntries(
          entry("numerics", List.of()),
          entry("api", List.of()),
          entry("discretization", List.of("api")),
          entry("direct-sparse", List.of("api")),
          entry("spectral", List.of("api", "numerics")),
          entry("adi-ccd", List.of("api", "numerics")),
          entry("embedded", List.of("api")),
          entry("io", List.of("api")),
          entry("verification", LIBRARY),
          entry("distributed", List.of("api", "numerics", "spectral", "io")),
          entry("cli", BELOW_THE_COMMAND),
          entry("examples", BELOW_THE_COMMAND));

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .importPaths(
              USES.keySet().stream()
                  .map(module -> MavenBuild.ROOT.resolve(module + "/target/classes"))
                  .toList());

  private static final DescribedPredicate<JavaClass> INTERNAL =
      resideInAPackage("org.poissonkit..internal..");

  /** The folder that a class was built in, or nothing for a class of another project. */
  private static String moduleOf(JavaClass type) {
    return type.getBaseComponentType()
        .getSource()
        .filter(source -> source.getUri().getScheme().equals("file"))
        .map(source -> MavenBuild.ROOT.relativize(Path.of(source.getUri())).getName(0).toString())
        .filter(USES::containsKey)
        .orElse("");
  }

  private static DescribedPredicate<JavaClass> in(Collection<String> modules) {
    return DescribedPredicate.describe("in " + modules, type -> modules.contains(moduleOf(type)));
  }

  @Test
  void everyModuleWithCodeIsChecked() throws IOException {
    try (Stream<Path> folders = Files.list(MavenBuild.ROOT)) {
      // Nothing may depend on the benchmarks, so they need not have been built.
      assertThat(
              folders
                  .filter(folder -> Files.isDirectory(folder.resolve("src/main/java")))
                  .map(folder -> folder.getFileName().toString())
                  .filter(module -> !module.equals("benchmarks")))
          .containsExactlyInAnyOrderElementsOf(
              CLASSES.stream().map(ArchitectureTest::moduleOf).collect(Collectors.toSet()));
    }
  }

  @Test
  void aModuleUsesOnlyThoseThatItMay() {
    USES.forEach(
        (module, used) -> {
          List<String> others = new ArrayList<>(USES.keySet());
          others.remove(module);
          others.removeAll(used);
          noClasses()
              .that(in(List.of(module)))
              .should()
              .dependOnClassesThat(in(others))
              .allowEmptyShould(true)
              .check(CLASSES);
        });
  }

  @Test
  void noPackageIsSplitBetweenModules() {
    Map<String, Set<String>> homes =
        CLASSES.stream()
            .collect(
                Collectors.groupingBy(
                    JavaClass::getPackageName,
                    Collectors.mapping(ArchitectureTest::moduleOf, Collectors.toSet())));
    assertThat(homes).allSatisfy((name, modules) -> assertThat(modules).as(name).hasSize(1));
  }

  @Test
  void guiceAppearsOnlyInPluginsAndDiscovery() {
    noClasses()
        .that(
            DescribedPredicate.not(
                belongTo(assignableTo(Plugin.class).or(equivalentTo(Methods.class)))))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("com.google.inject..", "jakarta.inject..")
        .check(CLASSES);
  }

  /**
   * Not even by their interfaces. {@code distributed} plans for itself, as {@link Methods} does, so
   * it may call those; the rule on modules keeps it from the classes behind them.
   */
  @Test
  void noBackendKnowsASchemeOrAClosure() {
    noClasses()
        .that(in(BACKENDS))
        .should()
        .dependOnClassesThat(
            in(List.of("discretization"))
                .or(assignableTo(Scheme.class))
                .or(assignableTo(Closure.class)))
        .check(CLASSES);
  }

  @Test
  void examplesUseNoInternalPackage() {
    noClasses()
        .that(in(List.of("examples")))
        .should()
        .dependOnClassesThat(INTERNAL)
        .allowEmptyShould(true)
        .check(CLASSES);
  }

  @Test
  void aFormulaCanOnlyCompute() {
    noClasses()
        .that()
        .resideInAPackage("org.poissonkit.formula..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "java\\.(io|nio|net|lang\\.(reflect|invoke))\\..*|javax\\..*|java\\.lang\\.(Runtime|Process.*|ClassLoader)")
        .check(CLASSES);
  }
}
