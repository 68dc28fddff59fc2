package org.poissonkit.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.poissonkit.api.internal.Memory;

/** A program written against a release must keep working. */
class PublicApiTest {
  private static final Path RELEASED = Path.of("src/test/resources/public-api.txt");
  private static final String RECORD =
      "mvn test -pl packaging/tests -am -Dtest=PublicApiTest -DrecordApi";

  @Test
  void whatWasReleasedStaysAndWhatIsNewIsRecorded() throws IOException {
    boolean recording = Boolean.getBoolean("recordApi");
    List<String> released =
        recording && Files.notExists(RELEASED) ? List.of() : Files.readAllLines(RELEASED);
    List<String> present = PublicApi.shipped();
    assertNone(
        ApiChanges.breaks(released, present),
        "These changes would break programs written against a release.");
    if (recording) {
      Files.createDirectories(RELEASED.getParent());
      Files.writeString(RELEASED, String.join("\n", present) + "\n");
    } else {
      Set<String> known = Set.copyOf(released);
      assertNone(
          present.stream().filter(line -> !known.contains(line)).toList(),
          "This is new, and can never change once it is released. Hide it, or record it by: "
              + RECORD);
    }
  }

  @Test
  void noSignatureMentionsATypeThatUsersMayNotName() throws IOException {
    List<String> lines = PublicApi.shipped();
    assertThat(lines).contains("org.poissonkit.io.VtkSeries: public final class");
    assertNone(leaks(lines), "These mention a type that is internal or not public.");
  }

  @Test
  void everythingHasJavadoc() throws IOException {
    assertNone(Undocumented.in(PublicApi.sources()), "These are public, and have no Javadoc.");
  }

  private static void assertNone(List<String> faults, String heading) {
    assertThat(faults)
        .withFailMessage(() -> heading + "\n  " + String.join("\n  ", faults))
        .isEmpty();
  }

  private static List<String> leaks(List<String> lines) {
    return lines.stream()
        .filter(line -> !ApiChanges.mentions(line).stream().allMatch(PublicApi::isExported))
        .toList();
  }

  /** A small API, as it was released. */
  public static final class Before {
    /** Users implement it. */
    public interface Open {
      List<Double> retyped();

      void givenABody();

      void movedUp();
    }

    /** Users cannot implement it. */
    public sealed interface Closed {}

    /** Its components will be swapped. */
    public record Pair(double low, double high) implements Closed {}

    /** It will lose a constant. */
    public enum Side {
      LEFT,
      RIGHT
    }

    /** Users extend it. */
    public abstract static class Base {
      public static final int LIMIT = 1;

      protected void madeFinal() {}
    }
  }

  /** The same API, with each kind of change. */
  public static final class After {
    interface Hidden {
      void movedUp();
    }

    /** It gains an abstract method from its new parent. */
    public interface Open extends Hidden, Runnable {
      List<Float> retyped();

      default void givenABody() {}

      default void leak(List<Memory> internal) {}

      default void leak(Hidden hidden) {}
    }

    /** It may gain abstract methods. */
    public sealed interface Closed {
      double low();
    }

    /** Old calls of its constructor compile, and mean something else. */
    public record Pair(double high, double low) implements Closed {}

    /** It has lost a constant. */
    public enum Side {
      LEFT
    }

    /** Old subclasses fail in two ways. */
    public abstract static class Base {
      public static final int LIMIT = 2;

      protected final void madeFinal() {}

      protected abstract void added();
    }
  }

  @Test
  void eachKindOfBreakIsFoundAndNothingElse() {
    List<String> breaks = ApiChanges.breaks(shortLines(Before.class), shortLines(After.class));
    assertThat(breaks.stream().map(fault -> fault.replaceFirst(",.*?: ", ": ")))
        .containsExactly(
            "gone or changed: $Base#LIMIT: public static final int = 1",
            "gone or changed: $Base#madeFinal(): protected void",
            "gone or changed: $Open#retyped(): public abstract java.util.List<java.lang.Double>",
            "gone or changed: $Pair: public record (low, high)",
            "gone or changed: $Side#RIGHT: enum constant",
            "a new abstract method: $Base#added(): protected abstract void",
            "a new abstract method: $Open#retyped(): public abstract java.util.List<java.lang.Float>",
            "a new abstract method: $Open#run(): public abstract void");
  }

  private static List<String> shortLines(Class<?> api) {
    return PublicApi.of(api.getDeclaredClasses()).stream()
        .map(line -> line.replace(api.getName(), ""))
        .toList();
  }

  @Test
  void aLeakIsFound() {
    assertThat(leaks(PublicApi.of(After.Open.class)))
        .hasSize(2)
        .allMatch(line -> line.contains("#leak("));
  }

  @Test
  void missingJavadocIsFound(@TempDir Path folder) throws IOException {
    String source =
        """
        /** Documented. */
        public class A {
          protected int field;
          public A() {}
          /** */ public void empty() {}
          /** Documented. */ public void fine() {}
          @Override public String toString() { return ""; }
          public interface B { void implicit(); private void own() {} }
          /** Documented. */ public enum C { ONE }
          /** Documented. */ public record D(int component) {}
          class E { public void hidden() {} }
        }
        """;
    assertThat(Undocumented.in(List.of(Files.writeString(folder.resolve("A.java"), source))))
        .containsExactly("A.field", "A.<init>", "A.empty", "A.B", "A.B.implicit", "A.C.ONE");
  }
}
