package org.poissonkit.numerics.generator;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Writes the enum {@code Butterfly}, and a kernel in each dialect for it and its transpose. */
public final class Generator {
  private static final String PACKAGE = "org.poissonkit.numerics.internal.transform";
  private static final String FUSES =
      "private static final boolean FUSES = org.poissonkit.numerics.internal.Jvm.FUSES;";
  private static final String VECTOR_IMPORTS =
      """
      import static org.poissonkit.numerics.internal.Lanes.LANES;
      import static org.poissonkit.numerics.internal.Lanes.SPECIES;

      import jdk.incubator.vector.DoubleVector;

      """;

  private Generator() {}

  /** Takes the root folder of the generated sources. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createDirectories(Path.of(arguments[0], PACKAGE.split("\\.")));
    List<Butterfly> all = Butterflies.all();
    List<Butterfly> single = all.stream().filter(each -> each.parts().size() == 1).toList();
    write(folder, "Butterfly", enumeration(all));
    write(
        folder,
        "ScalarButterflies",
        kernels("ScalarButterflies", "ScalarKernel", "", all, Generator::onLine));
    write(
        folder,
        "LoopButterflies",
        kernels("LoopButterflies", "TileKernel", FUSES, single, b -> onTile(b, Dialect.LOOP, "1")));
    write(
        folder,
        "VectorButterflies",
        VECTOR_IMPORTS
            + kernels(
                "VectorButterflies",
                "TileKernel",
                FUSES,
                all,
                b -> onTile(b, Dialect.VECTOR, "LANES")));
  }

  private static String enumeration(List<Butterfly> all) {
    StringBuilder constants = new StringBuilder();
    StringBuilder cases = new StringBuilder();
    for (Butterfly butterfly : all) {
      constants.append("/** " + butterfly.doc() + " */\n");
      constants.append(butterfly.name() + "(" + butterfly.rows() + ", " + butterfly.factors());
      constants.append("),\n");
      cases.append("case " + butterfly.name() + " -> new Part[] {\n");
      cases.append(butterfly.parts().stream().map(Generator::part).collect(joining(",\n")));
      cases.append("};\n");
    }
    return """
    enum Butterfly {
    %s  ;

      record Part(Butterfly butterfly, int[] rows, int firstFactor) {}

      final int rows;
      final int factors;

      Butterfly(int rows, int factors) {
        this.rows = rows;
        this.factors = factors;
      }

      /** The butterflies of one loop each that make up this one, in order. */
      Part[] parts() {
        return switch (this) {
    %s    };
      }
    }
    """
        .formatted(constants.toString().indent(2), cases.toString().indent(6));
  }

  private static String part(Butterfly.Part part) {
    String rows = part.rows().stream().map(String::valueOf).collect(joining(", "));
    return "  new Part(" + part.name() + ", new int[] {" + rows + "}, " + part.firstFactor() + ")";
  }

  /** A class for each kernel keeps the JIT compiler from inlining one into its caller. */
  private static String kernels(
      String name,
      String type,
      String fields,
      List<Butterfly> butterflies,
      Function<Butterfly, String> method) {
    StringBuilder cases = new StringBuilder();
    StringBuilder classes = new StringBuilder();
    for (Butterfly each : butterflies) {
      String forward = method.apply(each).indent(2);
      String transposed = method.apply(each.transposed()).indent(2);
      String opening = "\nprivate static final class %s implements %s {\n%s}\n";
      classes.append(opening.formatted(each.name(), type, forward));
      String choice = "new %1$s()";
      if (!transposed.equals(forward)) {
        classes.append(opening.formatted(each.name() + "T", type, transposed));
        choice = "Factorisation.isTransposed(kernel) ? new %1$sT() : " + choice;
      }
      cases.append(("case %1$s -> " + choice + ";\n").formatted(each.name()));
    }
    return """
    final class %s {
      %s

      /** Filled on demand, as loading a class takes time. A race only makes one twice. */
      private static final %3$s[] KERNELS = new %3$s[Factorisation.KERNELS];

      static %3$s of(int kernel) {
        %3$s known = KERNELS[kernel];
        return known != null ? known : (KERNELS[kernel] = make(kernel));
      }

      private static %3$s make(int kernel) {
        return switch (Factorisation.butterfly(kernel)) {
    %4$s      default -> throw new IllegalArgumentException("no kernel " + kernel);
        };
      }
    %5$s}
    """
        .formatted(name, fields, type, cases.toString().indent(6), classes.toString().indent(2));
  }

  private static String onLine(Butterfly butterfly) {
    String body =
        lines(butterfly.rows(), i -> "int a" + i + " = at + rows[r + " + i + "];")
            + Unroller.statements(butterfly, Dialect.SCALAR, s -> "factors[f + " + s + "]");
    return """
    @Override
    public void run(double[] x, int at, int[] rows, int r, double[] factors, int f) {
    %s}
    """
        .formatted(body.indent(2));
  }

  private static String onTile(Butterfly butterfly, Dialect dialect, String step) {
    String before =
        lines(butterfly.rows(), i -> "double[] a" + i + " = tile[rows[r + " + i + "]];")
            + lines(butterfly.factors(), s -> "double w" + s + " = factors[f + " + s + "];");
    String body = Unroller.statements(butterfly, dialect, s -> "w" + s);
    return """
    @Override
    public void run(double[][] tile, int first, int end, int[] rows, int r, double[] factors, int f) {
    %s  for (int m = first; m < end; m += %s) {
    %s  }
    }
    """
        .formatted(before.indent(2), step, body.indent(4));
  }

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(i -> line.apply(i) + "\n").collect(joining());
  }

  /** An unchanged file keeps its date, so that nothing is compiled again. */
  private static void write(Path folder, String name, String source) throws IOException {
    Path file = folder.resolve(name + ".java");
    String text = "// Generated from Butterflies.java.\npackage " + PACKAGE + ";\n\n" + source;
    if (!Files.exists(file) || !Files.readString(file).equals(text)) {
      Files.writeString(file, text);
    }
  }
}
