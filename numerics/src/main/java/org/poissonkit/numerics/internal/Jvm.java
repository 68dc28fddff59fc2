package org.poissonkit.numerics.internal;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What this JVM compiles well, according to its flags. A JVM that does not report them gets the
 * cautious answer. Reading the flags takes as long as starting the JVM, so code for small problems
 * does not load this class.
 */
public final class Jvm {
  private static final @Nullable Object FLAGS = flags();

  /** Whether the processor has fused multiply-add. Emulating it is hundreds of times slower. */
  public static final boolean FUSES = flag("UseFMA").equals("true");

  /** Whether Vector API code becomes vector instructions. If not, it is up to 90 times slower. */
  public static final boolean COMPILES_VECTORS = compilesVectors(Jvm::flag);

  private Jvm() {}

  /**
   * Whether Vector API code is compiled to vector instructions, which needs the optimising compiler
   * C2. No kernel blends or shuffles, which Java 17 does not compile for ARM's scalable vectors.
   *
   * @param flag the value of a flag, or the empty string if the JVM has no such flag
   */
  static boolean compilesVectors(UnaryOperator<String> flag) {
    return flag.apply("UseCompiler").equals("true")
        && flag.apply("TieredStopAtLevel").equals("4")
        && !flag.apply("NeverActAsServerClassMachine").equals("true")
        && !flag.apply("CompilationMode").equals("quick-only")
        && !flag.apply("UseJVMCICompiler").equals("true");
  }

  private static @Nullable Object flags() {
    try {
      return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    } catch (RuntimeException | LinkageError notHotSpotOrNoManagementModule) {
      return null;
    }
  }

  private static String flag(String name) {
    try {
      return FLAGS == null ? "" : ((HotSpotDiagnosticMXBean) FLAGS).getVMOption(name).getValue();
    } catch (IllegalArgumentException noSuchFlag) {
      return "";
    }
  }
}
