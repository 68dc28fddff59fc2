package org.poissonkit.io.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.api.InvalidInputException;

class TextFilesTest {
  @TempDir Path folder;

  private String read(byte[] bytes) throws IOException {
    return TextFiles.read(Files.write(folder.resolve("case.toml"), bytes));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void aMarkDecidesTheEncoding(String charset) throws IOException {
    assertThat(read("\uFEFFa = −π\r\nb\rc\n\r\nd".getBytes(charset)))
        .isEqualTo("a = −π\nb\nc\n\nd");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void unmarkedTextIsRecognised(String charset) throws IOException {
    assertThat(read("# 20 °C – 5 €\r\n".repeat(3000).getBytes(charset)))
        .isEqualTo("# 20 °C – 5 €\n".repeat(3000));
  }

  @Test
  void otherCodePagesKeepTheirNumbers() throws IOException {
    assertThat(read("# ťŹ\nx = 1".getBytes("windows-1250"))).endsWith("\nx = 1");
  }

  @Test
  void whatIsNotTextIsRefused() {
    assertThatThrownBy(() -> read(new byte[] {-1, -2, 'a', 0, 'b'}))
        .hasMessageContainingAll("case.toml", "UTF-16LE", "truncated");
    assertThatThrownBy(() -> read(new byte[64])).hasMessageContaining("binary");
    assertThatThrownBy(() -> read(new byte[] {'P', 'K', 3, 4})).hasMessageContaining(".xlsx");
    byte[] rawDoubles = {0, 0, 0, 0, 0, 0, (byte) 0xd8, 0x3f};
    assertThatThrownBy(() -> read(rawDoubles)).hasMessageContainingAll("binary", "NumPy, NetCDF");
    assertThatThrownBy(() -> read("MATLAB 5.0 MAT-file\0".getBytes("UTF-8")))
        .hasMessageContaining("MATLAB or HDF5");
    assertThatThrownBy(() -> read(new byte[] {-119, 'H', 'D', 'F', 13, 10, 26, 10}))
        .hasMessageContaining("MATLAB or HDF5");
    assertThatThrownBy(() -> read(new byte[(16 << 20) + 1])).hasMessageContaining("16 MiB");
    assertThatThrownBy(() -> TextFiles.read(folder)).hasMessageContaining("it is a folder");
    assertThatThrownBy(() -> TextFiles.read(folder.resolve("absent")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("absent", "no such file");
  }
}
