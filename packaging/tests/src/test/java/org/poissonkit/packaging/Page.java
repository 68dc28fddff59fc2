package org.poissonkit.packaging;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;

/** A Markdown page of the manual. */
record Page(Path file, Node document) {
  /** A block of code or output. The language is empty where the page names none. */
  record Block(String language, String text) {}

  /** Reads a page, whose path may be relative to the root of the checkout. */
  static Page read(Object path) {
    Path file = MavenBuild.ROOT.resolve(path.toString());
    try {
      return new Page(file, Parser.builder().build().parse(Files.readString(file)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<Block> blocks() {
    List<Block> blocks = new ArrayList<>();
    for (Node node : below(document)) {
      if (node instanceof FencedCodeBlock fenced) {
        blocks.add(new Block(fenced.getInfo(), fenced.getLiteral()));
      } else if (node instanceof IndentedCodeBlock indented) {
        blocks.add(new Block("", indented.getLiteral()));
      }
    }
    return blocks;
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
