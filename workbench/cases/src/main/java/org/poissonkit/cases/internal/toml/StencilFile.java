package org.poissonkit.cases.internal.toml;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.discretization.Fraction;
import org.poissonkit.discretization.Stencil;
import org.poissonkit.discretization.StencilPolynomial;
import org.poissonkit.io.internal.Decoding;

/** A stencil file: a name, and two polynomials or two lists of weights. */
public final class StencilFile {
  private static final List<String> KEYS =
      List.of("format", "name", "description", "left", "right");

  /** The pieces of one side, each with the entry that it stands in. */
  private record Piece(TomlEntry entry, WrittenPolynomial text) {
    static Piece of(TomlEntry entry) {
      return new Piece(entry, entry.blame(() -> WrittenPolynomial.parse(entry.formula())));
    }
  }

  private StencilFile() {}

  /** Whether what was given in place of a scheme's name is meant as a file. */
  static boolean isNamedBy(String scheme) {
    return scheme.toLowerCase(Locale.ROOT).endsWith(".toml")
        || scheme.contains("/")
        || scheme.contains("\\");
  }

  /**
   * A scheme's name as it is; or the name of a stencil file, taken from another file's folder.
   *
   * @throws InvalidInputException if there is no such file
   */
  static String resolve(Path other, String name) {
    if (!isNamedBy(name)) {
      return name;
    }
    try {
      Path file = other.resolveSibling(name);
      if (Files.notExists(file)) {
        throw new InvalidInputException("there is no stencil file " + file);
      }
      return file.toString();
    } catch (InvalidPathException e) {
      throw new InvalidInputException("this is no file name: " + e.getReason(), e);
    }
  }

  /**
   * Reads a file.
   *
   * @throws InvalidInputException with the file, line and key
   */
  public static Stencil read(Path file) {
    return read(TomlFile.read(file), "the stencil in " + file);
  }

  /** Reads the keys of a file, as a program gives them. */
  public static Stencil of(Map<String, Object> keys) {
    return read(TomlEntry.given("scheme", keys), "a stencil that the program gave");
  }

  private static Stencil read(TomlEntry root, String description) {
    root.find("format").ifPresent(CaseFile::requireKnownFormat);
    if (root.find("grid").isPresent()) {
      throw root.error("this is a case file; a stencil file has a name, a left and a right");
    }
    root.withKeys(KEYS);
    String name = line(root.require("name"), 60);
    TomlEntry left = root.require("left");
    TomlEntry right = root.require("right");
    List<Piece> leftPieces = pieces(left);
    List<Piece> rightPieces = pieces(right);
    Stencil stencil;
    if (left.isList()) {
      List<Fraction> leftWeights = weights(leftPieces);
      List<Fraction> rightWeights = weights(rightPieces);
      stencil = right.blame(() -> Stencil.ofWeights(name, leftWeights, rightWeights));
    } else if (right.isList()) {
      throw right.error("left is a polynomial, so right must be one too");
    } else {
      StencilPolynomial l = leftPieces.get(0).text().polynomial();
      StencilPolynomial m = rightPieces.get(0).text().polynomial();
      // With nothing on the left, only the right side can be at fault.
      right.blame(() -> Stencil.of(name, StencilPolynomial.ZERO, m));
      stencil = left.blame(() -> Stencil.of(name, l, m));
    }
    Stream.concat(leftPieces.stream(), rightPieces.stream())
        .forEach(piece -> piece.entry().blame(() -> piece.text().requireUnspoilt(stencil)));
    return stencil.withDescription(
        root.find("description").map(text -> line(text, 200)).orElse(description));
  }

  private static List<Piece> pieces(TomlEntry side) {
    List<TomlEntry> items = side.isList() ? side.items() : List.of(side);
    if (items.stream().anyMatch(TomlEntry::isList)) {
      throw side.error(
          "give each weight once, not as a matrix: [centre, face, edge, corner], as in [-20, 4, 1]");
    }
    if (items.isEmpty() || items.size() > 4) {
      throw side.error(
          "a list has 1 to 4 weights (centre, face, edge, corner), not " + items.size());
    }
    return items.stream().map(Piece::of).toList();
  }

  private static List<Fraction> weights(List<Piece> pieces) {
    return pieces.stream().map(piece -> piece.entry().blame(piece.text()::number)).toList();
  }

  private static String line(TomlEntry entry, int longest) {
    String text = entry.text();
    if (text.isEmpty()
        || text.length() > longest
        || text.chars().anyMatch(Character::isISOControl)) {
      throw entry.error("expected one line of 1 to " + longest + " characters");
    }
    if (text.chars().anyMatch(letter -> letter > 127)
        && entry.isInFile()
        && Decoding.isGuessed(entry.source())) {
      throw entry.error(
          "the file is not Unicode, so '"
              + text
              + "' is only a guess at its letters; save it as UTF-8");
    }
    return text;
  }
}
