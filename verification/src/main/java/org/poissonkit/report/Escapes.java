package org.poissonkit.report;

/** Makes text from the user stay text in each format. */
final class Escapes {
  private Escapes() {}

  /** One line: control characters become spaces, and what XML cannot hold becomes U+FFFD. */
  static String line(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ")
        .replaceAll("[\\p{Cs}\\x{FFFE}\\x{FFFF}]", "�");
  }
}
