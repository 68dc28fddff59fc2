package org.poissonkit.packaging;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/** A Markdown page of the manual. */
record Page(Path file, Node document) {
  /**
   * A block of code or output.
   *
   * @param language as the fence names it, or "formula" for an indented block
   * @param line the first line of the text in its file, counted from zero
   */
  record Block(String language, String text, int line) {}

  /** Reads a page, whose path may be relative to the root of the checkout. */
  static Page read(Object path) {
    Path file = MavenBuild.ROOT.resolve(path.toString());
    Parser parser = Parser.builder().includeSourceSpans(IncludeSourceSpans.BLOCKS).build();
    try {
      return new Page(file, parser.parse(Files.readString(file)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<Block> blocks() {
    List<Block> blocks = new ArrayList<>();
    for (Node node : below(document)) {
      if (node instanceof FencedCodeBlock fenced) {
        blocks.add(new Block(fenced.getInfo(), fenced.getLiteral(), firstLine(node) + 1));
      } else if (node instanceof IndentedCodeBlock indented) {
        blocks.add(new Block("formula", indented.getLiteral(), firstLine(node)));
      }
    }
    return blocks;
  }

  private static int firstLine(Node node) {
    return node.getSourceSpans().get(0).getLineIndex();
  }

  /** Writes the page again, with new texts in some of its fenced blocks. */
  void rewrite(Map<Block, String> texts) throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(file));
    List<Block> lastFirst =
        texts.keySet().stream().sorted(Comparator.comparingInt(Block::line).reversed()).toList();
    for (Block block : lastFirst) {
      lines.subList(block.line(), block.line() + (int) block.text().lines().count()).clear();
      lines.addAll(block.line(), texts.get(block).lines().toList());
    }
    Files.writeString(file, String.join("\n", lines) + "\n");
  }

  /** The text of the first block that contains a phrase. */
  String blockWith(String phrase) {
    return blocks().stream()
        .map(Block::text)
        .filter(text -> text.contains(phrase))
        .findFirst()
        .orElseThrow(() -> new AssertionError(file + " has no block with " + phrase));
  }

  /** Where the links and pictures point. */
  List<String> destinations() {
    List<String> destinations = new ArrayList<>();
    for (Node node : below(document)) {
      if (node instanceof Link link) {
        destinations.add(link.getDestination());
      } else if (node instanceof Image image) {
        destinations.add(image.getDestination());
      }
    }
    return destinations;
  }

  /** The headings as a link names them: lower case, no punctuation, and hyphens for spaces. */
  List<String> anchors() {
    return below(document).stream()
        .filter(Heading.class::isInstance)
        .map(heading -> below(heading).stream().map(Page::words).collect(Collectors.joining()))
        .map(title -> title.toLowerCase(Locale.ROOT).replaceAll("(?U)[^\\w -]", ""))
        .map(title -> title.replace(' ', '-'))
        .toList();
  }

  private static String words(Node node) {
    if (node instanceof Text text) {
      return text.getLiteral();
    }
    return node instanceof Code code ? code.getLiteral() : "";
  }

  private static List<Node> below(Node parent) {
    List<Node> nodes = new ArrayList<>();
    for (Node child = parent.getFirstChild(); child != null; child = child.getNext()) {
      nodes.add(child);
      nodes.addAll(below(child));
    }
    return nodes;
  }
}
