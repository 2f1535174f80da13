package org.rafda.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rafda.cli.internal.Outcome;

/** Holds the example files and the manual's links to the product. */
class ManualTest {
  private static final Path ROOT = Path.of(System.getProperty("rafda.root"));
  private static final Pattern LINK = Pattern.compile("]\\(([^):#]*)(?:#([^)]+))?\\)");
  private static final Pattern EXAMPLE = Pattern.compile("examples/[\\w/-]+\\.yaml");

  private static List<Path> files(String folder, String ending) throws IOException {
    try (Stream<Path> files = Files.walk(ROOT.resolve(folder))) {
      return files.filter(file -> file.toString().endsWith(ending)).sorted().toList();
    }
  }

  /** The example plugin's study needs its jar, and {@code ExamplePluginIT} runs it. */
  static Stream<Path> examples() throws IOException {
    return files("examples", ".yaml").stream()
        .filter(file -> !file.startsWith(ROOT.resolve("examples/plugin")));
  }

  static Stream<Path> pages() throws IOException {
    return Stream.concat(
        Stream.of("README.md", "CONTRIBUTING.md").map(ROOT::resolve),
        files("docs", ".md").stream());
  }

  @ParameterizedTest
  @MethodSource("examples")
  void everyExamplePassesTheCheck(Path example) {
    Outcome outcome = Outcome.of("check", example);
    assertThat(outcome.code()).as(outcome.err()).isZero();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkAndExampleThatAPageNamesExists(Path page) throws IOException {
    String text = Files.readString(page);
    assertThat(EXAMPLE.matcher(text).results())
        .allSatisfy(name -> assertThat(ROOT.resolve(name.group())).exists());
    assertThat(LINK.matcher(text).results())
        .allSatisfy(
            link -> {
              Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
              assertThat(target).exists();
              if (link.group(2) != null) {
                assertThat(anchors(target)).as(link.group()).contains(link.group(2));
              }
            });
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            line -> line.replaceAll("^#+ |[^\\w -]", "").replace(' ', '-').toLowerCase(Locale.ROOT))
        .toList();
  }
}
