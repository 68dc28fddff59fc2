package org.poissonkit.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every relative link in the manual leads to a file, and to a heading if it names one. */
class LinksTest {
  static Stream<String> pages() throws IOException {
    return Stream.concat(
        Stream.of("README.md", "packaging/archive/licenses/README.md"),
        Files.walk(MavenBuild.ROOT.resolve("docs"))
            .map(file -> MavenBuild.ROOT.relativize(file).toString().replace('\\', '/'))
            .filter(name -> name.endsWith(".md")));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyRelativeLinkResolves(String name) {
    Page page = Page.read(name);
    assertThat(page.destinations().stream().filter(link -> !resolves(page, URI.create(link))))
        .as("broken links in %s", name)
        .isEmpty();
  }

  @Test
  void theReadmeLeadsToEveryPageAndNoTopicIsMissing() throws IOException {
    List<String> manual = pages().filter(name -> name.startsWith("docs")).toList();
    assertThat(Page.read("README.md").destinations()).containsAll(manual);
    String topics =
        "choosing conventions case-files java-api extending stencils verification performance mpi architecture migrating";
    assertThat(manual)
        .containsAll(Stream.of(topics.split(" ")).map(topic -> "docs/" + topic + ".md").toList());
  }

  private static boolean resolves(Page page, URI link) {
    if (link.isAbsolute()) {
      return true;
    }
    Path target =
        link.getPath().isEmpty() ? page.file() : page.file().resolveSibling(link.getPath());
    return Files.exists(target)
        && (link.getFragment() == null || Page.read(target).anchors().contains(link.getFragment()));
  }
}
