package org.poissonkit.report;

import java.awt.AWTError;
import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.PoissonException;
import org.poissonkit.api.UnsupportedProblemException;

/** Liberation Sans from the class path. It has the widths of Arial, which SVG viewers may use. */
final class Typeface {
  static final float SMALL = 12;
  static final float NORMAL = 14;
  static final float LARGE = 15;

  private static final String RESOURCE = "/liberation/LiberationSans-Regular.ttf";
  private static final String CONFIGURATION = "sun.awt.fontconfig";

  private static @Nullable Font font;

  private Typeface() {}

  static Font sized(float size) {
    return load().deriveFont(size);
  }

  static double width(String text, float size) {
    return sized(size).getStringBounds(text, new FontRenderContext(null, true, true)).getWidth();
  }

  /** Starts Java's graphics. Call it before anything else touches them. */
  static synchronized Font load() {
    if (font == null) {
      System.getProperties().putIfAbsent("java.awt.headless", "true");
      try {
        font = readWithOrWithoutSystemFonts();
      } catch (IOException | FontFormatException | LinkageError | InternalError | AWTError e) {
        PoissonException refusal =
            new UnsupportedProblemException("this Java cannot draw figures (" + e + ")")
                .advise(
                    "install FreeType, fontconfig and a font: on Debian or Ubuntu,"
                        + " apt-get install libfreetype6 libharfbuzz0b fontconfig fonts-dejavu-core");
        refusal.addSuppressed(e);
        throw refusal;
      }
    }
    return font;
  }

  private static Font readWithOrWithoutSystemFonts() throws IOException, FontFormatException {
    try {
      return read();
    } catch (IOException | InternalError | RuntimeException noSystemFonts) {
      // Java loads no font at all unless it has a list of the system's fonts. An empty list is
      // enough,
      // but it hides the real fonts from the rest of the program, so it is only a fallback.
      Path empty = Files.createTempFile("poissonkit-fonts", ".properties");
      try {
        Files.writeString(empty, "version=1\nsequence.allfonts=default\n");
        System.setProperty(CONFIGURATION, empty.toString());
        return read();
      } finally {
        System.clearProperty(CONFIGURATION);
        Files.delete(empty);
      }
    }
  }

  private static Font read() throws IOException, FontFormatException {
    try (InputStream in = Typeface.class.getResourceAsStream(RESOURCE)) {
      return Font.createFont(Font.TRUETYPE_FONT, Objects.requireNonNull(in, RESOURCE));
    }
  }
}
