package org.poissonkit.formula.internal;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.poissonkit.api.InvalidInputException;

/** Cuts a formula into tokens, and gives pasted mathematical signs their plain spelling. */
final class Lexer {
  enum Kind {
    NUMBER,
    NAME,
    SYMBOL,
    END
  }

  /** A token that starts at an offset in the text. */
  record Token(Kind kind, String text, int offset) {}

  static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}0-9_]*");

  private static final Pattern NUMBER =
      Pattern.compile("(?:[0-9]+\\.?[0-9]*|\\.[0-9]+)(?:[eEdD][-+−–]?[0-9]+)?");
  private static final Pattern SYMBOL = Pattern.compile("\\*\\*|[<>=!]=|[-+*/^(),<>−–×·⋅∗÷≤≥≠]");
  private static final Pattern SUPERSCRIPT = Pattern.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹]+");
  private static final int QUOTED = 30;

  private Lexer() {}

  static List<Token> tokens(String text) {
    List<Token> tokens = new ArrayList<>();
    Matcher matcher = NUMBER.matcher(text);
    int at = 0;
    while (at < text.length()) {
      char next = text.charAt(at);
      if (Character.isWhitespace(next) || Character.isSpaceChar(next)) {
        at++;
        continue;
      }
      matcher.region(at, text.length());
      if (matcher.usePattern(NUMBER).lookingAt()) {
        tokens.add(new Token(Kind.NUMBER, plainNumber(matcher.group()), at));
      } else if (matcher.usePattern(NAME).lookingAt()) {
        tokens.add(new Token(Kind.NAME, matcher.group().equals("π") ? "pi" : matcher.group(), at));
      } else if (matcher.usePattern(SYMBOL).lookingAt()) {
        tokens.add(new Token(Kind.SYMBOL, plainSymbol(matcher.group()), at));
      } else if (matcher.usePattern(SUPERSCRIPT).lookingAt()) {
        tokens.add(new Token(Kind.SYMBOL, "^", at));
        tokens.add(
            new Token(
                Kind.NUMBER, Normalizer.normalize(matcher.group(), Normalizer.Form.NFKC), at));
      } else {
        throw error(text, at, stray(text.codePointAt(at)));
      }
      at = matcher.end();
    }
    tokens.add(new Token(Kind.END, "", text.length()));
    return tokens;
  }

  /** A complaint that quotes the text around an offset. */
  static InvalidInputException error(String text, int offset, String complaint) {
    int from = Math.max(0, offset - QUOTED);
    int to = Math.min(text.length(), offset + QUOTED);
    String excerpt =
        (from > 0 ? "..." : "")
            + text.substring(from, to).replaceAll("\\p{Cc}", " ")
            + (to < text.length() ? "..." : "");
    return new InvalidInputException(
        "column " + (offset + 1) + " of \"" + excerpt + "\": " + complaint);
  }

  private static String stray(int character) {
    return switch (character) {
      case '=' -> "'=' has no meaning here; give the right side only, or compare with '=='";
      case '[', ']', '{', '}' -> "only round brackets group";
      case '&', '|' -> "join conditions with * for 'and', or with max(a, b) for 'or'";
      default ->
          character > ' ' && character < 127
              ? "unexpected character '" + (char) character + "'"
              : String.format(Locale.ROOT, "unexpected character U+%04X", character);
    };
  }

  private static String plainNumber(String number) {
    return number.toLowerCase(Locale.ROOT).replace('d', 'e').replace('−', '-').replace('–', '-');
  }

  private static String plainSymbol(String symbol) {
    return switch (symbol) {
      case "**" -> "^";
      case "−", "–" -> "-";
      case "×", "·", "⋅", "∗" -> "*";
      case "÷" -> "/";
      case "≤" -> "<=";
      case "≥" -> ">=";
      case "≠" -> "!=";
      default -> symbol;
    };
  }
}
