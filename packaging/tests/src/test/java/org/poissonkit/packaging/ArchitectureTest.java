package org.poissonkit.packaging;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.poissonkit.api.Methods;
import org.poissonkit.api.internal.planning.Admission;
import org.poissonkit.spi.Closure;
import org.poissonkit.spi.Component;
import org.poissonkit.spi.Plugin;
import org.poissonkit.spi.Scheme;

/** The rules of docs/architecture.md. */
class ArchitectureTest {
  private static final List<String> BACKENDS =
      List.of("direct-sparse", "spectral", "adi-ccd", "embedded");

  /** What each module may use besides {@code numerics} and {@code api}. */
  private static final Map<String, List<String>> USES =
      Map.ofEntries(
          entry("numerics", List.of()),
          entry("api", List.of()),
          entry("discretization", List.of()),
          entry("direct-sparse", List.of()),
          entry("spectral", List.of()),
          entry("adi-ccd", List.of()),
          entry("embedded", List.of()),
          entry("distributed", List.of("spectral")),
          entry("io", List.of()),
          entry("formats", List.of("io")),
          entry("cases", List.of("discretization", "io")),
          entry("studies", List.of("io", "cases")),
          entry("reports", List.of("io", "cases", "studies")),
          entry("verification", List.of("discretization", "adi-ccd", "cases", "studies")),
          entry(
              "cli",
              List.of(
                  "discretization",
                  "distributed",
                  "io",
                  "cases",
                  "studies",
                  "reports",
                  "verification")),
          entry("python", List.of("discretization", "io", "cases", "studies")),
          entry("examples", List.of("discretization", "io", "cases", "reports")));

  /** Nothing may depend on the benchmarks, so they need not have been built. */
  private static final List<Path> FOLDERS =
      MavenBuild.modules().stream()
          .filter(module -> !module.equals("benchmarks"))
          .map(MavenBuild.ROOT::resolve)
          .filter(folder -> Files.isDirectory(folder.resolve("src/main/java")))
          .toList();

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .importPaths(FOLDERS.stream().map(folder -> folder.resolve("target/classes")).toList());

  private static final DescribedPredicate<JavaClass> INTERNAL =
      resideInAPackage("org.poissonkit..internal..");

  /** The folder that a class was built in, or nothing for a class of another project. */
  private static String moduleOf(JavaClass type) {
    return type.getBaseComponentType()
        .getSource()
        .filter(source -> source.getUri().getScheme().equals("file"))
        .flatMap(source -> FOLDERS.stream().filter(Path.of(source.getUri())::startsWith).findAny())
        .map(folder -> folder.getFileName().toString())
        .orElse("");
  }

  private static DescribedPredicate<JavaClass> in(Collection<String> modules) {
    return DescribedPredicate.describe("in " + modules, type -> modules.contains(moduleOf(type)));
  }

  @Test
  void everyModuleWithCodeIsChecked() {
    assertThat(CLASSES.stream().map(ArchitectureTest::moduleOf).distinct())
        .hasSameSizeAs(FOLDERS)
        .containsExactlyInAnyOrderElementsOf(USES.keySet());
  }

  @Test
  void aModuleUsesOnlyThoseThatItMay() {
    USES.forEach(
        (module, used) -> {
          List<String> others = new ArrayList<>(USES.keySet());
          others.remove(module);
          others.removeAll(used);
          others.removeAll(module.equals("numerics") ? List.of() : List.of("numerics", "api"));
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
  void noTwoClassesShareANameUnlessBothArePublicApi() {
    Map<String, List<JavaClass>> namesakes =
        CLASSES.stream()
            .filter(type -> type.isTopLevelClass() && !type.getName().endsWith("package-info"))
            .filter(type -> !moduleOf(type).equals("examples"))
            .collect(Collectors.groupingBy(JavaClass::getSimpleName));
    namesakes
        .values()
        .removeIf(
            types ->
                types.size() == 1
                    || types.stream()
                        .allMatch(
                            type ->
                                type.getModifiers().contains(JavaModifier.PUBLIC)
                                    && !INTERNAL.test(type)));
    assertThat(namesakes).isEmpty();
  }

  @Test
  void onlyReportsDraws() {
    DescribedPredicate<JavaClass> graphics =
        resideInAnyPackage("java.awt..", "javax.imageio..", "org.jfree..", "org.apache.batik..");
    noClasses()
        .that(DescribedPredicate.not(in(List.of("reports", "formats"))))
        .should()
        .dependOnClassesThat(graphics)
        .check(CLASSES);
    // Reading the pixels of an image is not drawing.
    noClasses()
        .that(in(List.of("formats")))
        .should()
        .dependOnClassesThat(
            graphics.and(
                DescribedPredicate.not(resideInAnyPackage("java.awt.image", "javax.imageio.."))))
        .check(CLASSES);
  }

  @Test
  void onlyNumericsTransforms() {
    noClasses()
        .that(DescribedPredicate.not(in(List.of("numerics"))))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.jtransforms..", "org.apache.commons.math3.transform..")
        .check(CLASSES);
  }

  /** So no route can plan without the check that a component supports the problem's features. */
  @Test
  void onlyAdmissionAsksAComponentWhetherItTakesAProblem() {
    noClasses()
        .that(DescribedPredicate.not(belongTo(equivalentTo(Admission.class))))
        .should()
        .accessTargetWhere(
            DescribedPredicate.describe(
                "a component's refusal",
                access ->
                    access.getName().equals("refusal")
                        && access.getTargetOwner().isAssignableTo(Component.class)))
        .check(CLASSES);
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
