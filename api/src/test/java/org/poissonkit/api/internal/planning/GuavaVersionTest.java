package org.poissonkit.api.internal.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GuavaVersionTest {
  @Test
  void anOldOrMissingGuavaIsNamedWithItsPlace(@TempDir Path folder) throws IOException {
    ClassLoader platform = ClassLoader.getPlatformClassLoader();
    assertThat(GuavaVersion.fault(getClass().getClassLoader())).isEmpty();
    assertThat(GuavaVersion.fault(platform).orElseThrow()).contains("Guava 31", "none is on");

    Path source = folder.resolve("ImmutableMap.java");
    Files.writeString(
        source, "package com.google.common.collect; class ImmutableMap { class Builder {} }");
    String[] arguments = {"-proc:none", "-cp", "", "-d", folder.toString(), source.toString()};
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    try (URLClassLoader old = new URLClassLoader(new URL[] {folder.toUri().toURL()}, platform)) {
      assertThat(GuavaVersion.fault(old).orElseThrow())
          .contains("Guava 31", "an older Guava", folder.getFileName().toString());
    }
  }
}
