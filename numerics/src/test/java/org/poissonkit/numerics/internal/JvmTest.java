package org.poissonkit.numerics.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JvmTest {
  @ParameterizedTest
  @CsvSource({
    "TieredStopAtLevel, 4, true",
    "TieredStopAtLevel, 3, false",
    "UseCompiler, false, false",
    "NeverActAsServerClassMachine, true, false",
    "CompilationMode, quick-only, false",
    "UseJVMCICompiler, true, false"
  })
  void choosesVectorCodeOnlyWhereItIsCompiled(String flag, String value, boolean yes) {
    Map<String, String> flags =
        new HashMap<>(Map.of("UseCompiler", "true", "TieredStopAtLevel", "4"));
    flags.put(flag, value);
    assertThat(Jvm.compilesVectors(name -> flags.getOrDefault(name, ""))).isEqualTo(yes);
  }

  @Test
  void distrustsAJvmThatDoesNotTell() {
    assertThat(Jvm.compilesVectors(name -> "")).isFalse();
  }
}
