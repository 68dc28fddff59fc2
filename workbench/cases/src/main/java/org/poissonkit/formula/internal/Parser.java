package org.poissonkit.formula.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.internal.Spelling;
import org.poissonkit.formula.internal.Lexer.Kind;
import org.poissonkit.formula.internal.Lexer.Token;

/**
 * Recursive descent over this grammar:
 *
 * <pre>
 *   comparison = sum [relation sum]
 *   sum        = product {("+" | "-") product}
 *   product    = signed {("*" | "/") signed}
 *   signed     = ("+" | "-") signed | atom ["^" signed]
 *   atom       = number | name | function "(" comparison {"," comparison} ")" | "(" comparison ")"
 * </pre>
 */
public final class Parser {
  /** The most characters in a formula. */
  public static final int LONGEST = 20_000;

  /** The most levels of brackets, signs and exponents inside each other. */
  public static final int DEEPEST = 100;

  private static final Map<String, Operation> FUNCTIONS = Operation.functions();
  private static final Map<String, Operation> SUMS =
      Map.of("+", Operation.ADD, "-", Operation.SUBTRACT);
  private static final Map<String, Operation> PRODUCTS =
      Map.of("*", Operation.MULTIPLY, "/", Operation.DIVIDE);
  private static final Map<String, Operation> RELATIONS =
      Map.of(
          "<", Operation.LESS,
          "<=", Operation.AT_MOST,
          ">", Operation.GREATER,
          ">=", Operation.AT_LEAST,
          "==", Operation.EQUAL,
          "!=", Operation.UNEQUAL);

  private final String text;
  private final Collection<String> names;
  private final List<Token> tokens;
  private int position;
  private int depth;

  private Parser(String text, Collection<String> names) {
    this.text = text;
    this.names = names;
    this.tokens = Lexer.tokens(text);
  }

  /**
   * The tree of a formula in some names. Letter case counts only where it tells two names apart.
   *
   * @throws InvalidInputException with the column and the nearest spelling
   */
  public static Syntax parse(String text, Collection<String> names) {
    if (text.length() > LONGEST) {
      throw new InvalidInputException(
          "a formula may have " + LONGEST + " characters, and this one has " + text.length());
    }
    if (text.isBlank()) {
      throw new InvalidInputException("the formula is empty");
    }
    Parser parser = new Parser(text, names);
    Syntax tree = parser.comparison();
    if (parser.next().kind() != Kind.END) {
      throw parser.unexpected();
    }
    return tree;
  }

  /** Whether a formula could refer to something by this text. */
  public static boolean isName(String text) {
    return Lexer.NAME.matcher(text).matches();
  }

  private Syntax comparison() {
    Syntax left = sum();
    Operation relation = take(RELATIONS);
    if (relation == null) {
      return left;
    }
    Syntax right = sum();
    if (RELATIONS.containsKey(next().text())) {
      throw error(next(), "comparisons do not chain; write a < b < c as (a < b)*(b < c)");
    }
    return apply(relation, left, right);
  }

  private Syntax sum() {
    Syntax tree = product();
    for (Operation operation = take(SUMS); operation != null; operation = take(SUMS)) {
      tree = apply(operation, tree, product());
    }
    return tree;
  }

  private Syntax product() {
    Syntax tree = signed();
    for (Operation operation = take(PRODUCTS); operation != null; operation = take(PRODUCTS)) {
      tree = apply(operation, tree, signed());
    }
    return tree;
  }

  private Syntax signed() {
    if (depth++ > DEEPEST) {
      throw error(next(), "a formula may nest " + DEEPEST + " levels deep, and no more");
    }
    Syntax tree;
    if (take("-")) {
      tree = apply(Operation.NEGATE, signed());
    } else if (take("+")) {
      tree = signed();
    } else {
      Syntax base = atom();
      tree = take("^") ? apply(Operation.POWER, base, signed()) : base;
    }
    depth--;
    return tree;
  }

  private Syntax atom() {
    Token token = next();
    if (take("(")) {
      Syntax inside = comparison();
      close(token);
      return inside;
    }
    if (token.kind() == Kind.NUMBER) {
      position++;
      if (Double.isInfinite(Double.parseDouble(token.text()))) {
        throw error(token, "this number is beyond double precision");
      }
      return new Syntax.Literal(token.text());
    }
    if (token.kind() == Kind.NAME) {
      position++;
      return next().text().equals("(") ? call(token) : name(token);
    }
    throw error(
        token,
        token.kind() == Kind.END
            ? "the formula ends where a value should follow"
            : "expected a number, a name or '(', not '" + token.text() + "'");
  }

  private Syntax name(Token token) {
    String given = token.text();
    List<String> matches = spellings(given);
    if (matches.size() == 1) {
      return new Syntax.Name(matches.get(0));
    }
    if (!matches.isEmpty()) {
      throw error(token, "'" + given + "' could mean " + String.join(" or ", matches));
    }
    if (FUNCTIONS.containsKey(given.toLowerCase(Locale.ROOT))) {
      throw error(token, "the function " + given + " needs brackets, as in " + given + "(x)");
    }
    throw error(token, Spelling.unknown("name", given, names));
  }

  private List<String> spellings(String given) {
    return names.contains(given)
        ? List.of(given)
        : names.stream().filter(given::equalsIgnoreCase).toList();
  }

  private Syntax call(Token name) {
    Operation function = FUNCTIONS.get(name.text().toLowerCase(Locale.ROOT));
    if (function == null) {
      throw error(
          name,
          spellings(name.text()).isEmpty()
              ? Spelling.unknown("function", name.text(), FUNCTIONS.keySet())
              : name.text() + " is no function; to multiply, put * before the bracket");
    }
    Token open = tokens.get(position++);
    List<Syntax> operands = new ArrayList<>();
    do {
      operands.add(comparison());
    } while (take(","));
    close(open);
    if (function.isAssociative() && operands.size() > 2) {
      return operands.stream().reduce((left, right) -> apply(function, left, right)).orElseThrow();
    }
    if (operands.size() != function.arity()) {
      String wanted = function.arity() == 1 ? "1 argument" : function.arity() + " arguments";
      throw error(name, name.text() + " takes " + wanted + ", not " + operands.size());
    }
    return new Syntax.Apply(function, operands);
  }

  private void close(Token open) {
    if (!take(")")) {
      throw next().kind() == Kind.END ? error(open, "this '(' is never closed") : unexpected();
    }
  }

  private InvalidInputException unexpected() {
    Token token = next();
    return error(
        token,
        switch (token.text()) {
          case ")" -> "this ')' closes nothing";
          case "," -> "a comma only separates arguments; write decimals with a point, as in 0.5";
          default -> "an operator is missing before '" + token.text() + "'; a product needs its *";
        });
  }

  private Token next() {
    return tokens.get(position);
  }

  private boolean take(String symbol) {
    boolean present = next().text().equals(symbol);
    position += present ? 1 : 0;
    return present;
  }

  private @Nullable Operation take(Map<String, Operation> operators) {
    Operation operation = operators.get(next().text());
    position += operation != null ? 1 : 0;
    return operation;
  }

  private InvalidInputException error(Token token, String complaint) {
    return Lexer.error(text, token.offset(), complaint);
  }

  private static Syntax apply(Operation operation, Syntax... operands) {
    return new Syntax.Apply(operation, List.of(operands));
  }
}
