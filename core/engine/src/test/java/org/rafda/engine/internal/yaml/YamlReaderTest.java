package org.rafda.engine.internal.yaml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rafda.api.InvalidInputException;

class YamlReaderTest {
  private final Mistakes mistakes = new Mistakes();
  @TempDir Path folder;

  private Mapping read(String text) {
    return YamlReader.read(text, "s.yaml", mistakes);
  }

  private Mapping read(byte[] bytes) throws IOException {
    return YamlReader.read(Files.write(folder.resolve("s.yaml"), bytes), mistakes);
  }

  private void assertRefused(String text, String... words) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(words);
  }

  @Test
  void aValueKnowsTheLineOfItsKey() {
    Mapping tree = read("# title\na:\n  b:\n    - 1\n    - 2\n");
    assertThat(tree.find("a.b").orElseThrow().origin()).hasToString("s.yaml:3");
    assertThat(tree.find("a.b.2").orElseThrow().origin()).hasToString("s.yaml:5");
  }

  @Test
  void numbersAreDecimalAndNoIsAWord() {
    assertThat(read("a: [4e-5, 1e3, 010, 1_000, .5, 1D-2, 3e9, no, '7', true]").toJava())
        .containsEntry(
            "a", List.of(4e-5, 1000, 10, 1000, 0.5, 0.01, 3_000_000_000L, "no", "7", true));
  }

  @Test
  void everyDuplicateKeyIsReportedWithBothLines() {
    read("a: 1\nb: {c: 1, c: 2}\na: 3\n");
    assertThatThrownBy(mistakes::throwIfAny)
        .hasMessage(
            """
            2 mistakes in the settings:
              s.yaml:2: c: duplicate key; it is first given on line 2
              s.yaml:3: a: duplicate key; it is first given on line 1""");
  }

  @Test
  void ownKeysBeatMergedOnesAndEarlierMergesBeatLater() {
    Mapping tree =
        read("p: &p {a: 1, b: 1, d: 1}\nq: &q {b: 2, c: 2}\nr: {a: 0, <<: [*p, *q], d: 0}");
    assertThat(tree.toJava()).containsEntry("r", Map.of("a", 0, "b", 1, "c", 2, "d", 0));
    assertThat(mistakes.count()).isZero();
  }

  @Test
  void anAnchorMayBeUsedOften() {
    assertThat(read("a: &a {b: 1}\nc: [" + "*a, ".repeat(200) + "]").find("c.200.b")).isPresent();
  }

  @Test
  void cyclesAreRefused() {
    assertRefused("a: &a {b: *a}", "s.yaml:1", "*a lies inside its own anchor");
    assertRefused("a: &a {<<: *a}", "*a lies inside its own anchor");
  }

  @Test
  void aliasesCannotExpandWithoutBound() {
    StringBuilder text = new StringBuilder("k0: &k0 [1]\n");
    for (int i = 1; i < 20; i++) {
      text.append("k%d: &k%d [%s]\n".formatted(i, i, ("*k" + (i - 1) + ", ").repeat(9)));
    }
    assertRefused(text.toString(), "more than 500000 values");
  }

  @Test
  void depthIsLimited() {
    assertRefused("a: " + "[".repeat(5000), "s.yaml", "50");
  }

  @Test
  void syntaxErrorsNameTheirLine() {
    assertRefused("a:\n\tb: 1", "s.yaml:2", "use spaces");
    assertRefused("a: {b: 1\nc: 2\n", "s.yaml:2", "from line 1");
    assertRefused("a: 1\n---\nb: 2", "s.yaml:2", "another document");
    assertRefused("a: 1\nb: \u0001", "s.yaml:2", "control character");
    assertRefused("1,2\n3,4", "key: value");
  }

  @Test
  void tagsBuildNothing() {
    assertRefused("a: !!java.io.File x", "s.yaml:1");
    read("a: !include other.yaml");
    assertThatThrownBy(mistakes::throwIfAny).hasMessageContaining("!include has no meaning");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void unicodeReadsAlikeWithAnyMarkAndLineEnd(String encoding) throws IOException {
    for (String mark : List.of("", "\uFEFF")) {
      for (String end : List.of("\n", "\r\n", "\r")) {
        Mapping tree =
            read((mark + "a: 1" + end + "β: é" + end).getBytes(Charset.forName(encoding)));
        assertThat(tree.toJava()).isEqualTo(Map.of("a", 1, "β", "é"));
        assertThat(tree.get("β").orElseThrow().origin().line()).isEqualTo(2);
      }
    }
    assertThat(mistakes.warnings()).isEmpty();
  }

  @Test
  void aWindowsCodePageIsReadWithAWarning() throws IOException {
    assertThat(read("a: é".getBytes(Charset.forName("windows-1252"))).toJava())
        .containsEntry("a", "é");
    assertThat(mistakes.warnings()).singleElement().asString().contains("Windows-1252");
  }

  @Test
  void aStrayByteLeavesOtherLinesAlone() throws IOException {
    byte[] bytes = "#?\na: é".getBytes(UTF_8);
    bytes[1] = (byte) 0xB0;
    assertThat(read(bytes).toJava()).containsEntry("a", "é");
  }

  @Test
  void aFileOfCommentsIsEmpty() throws IOException {
    assertThat(read("# nothing\n".getBytes(UTF_8)).entries()).isEmpty();
  }

  @Test
  void unusableFilesAreNamed() {
    assertThatThrownBy(() -> read(new byte[YamlReader.MAX_BYTES + 1]))
        .hasMessageContaining("at most 8 MiB");
    assertThatThrownBy(() -> YamlReader.read(folder, mistakes)).hasMessageContaining("is a folder");
    assertThatThrownBy(() -> YamlReader.read(folder.resolve("x.yaml"), mistakes))
        .hasMessageEndingWith("x.yaml: no such file");
  }

  @Test
  void refusesALongCommentAndALongListByTheirLimits() {
    assertThatThrownBy(
            () -> YamlReader.read("a: 1\n#" + "a b ".repeat(2_000_000), "f", new Mistakes()))
        .hasMessage("f:2: a word or a comment may have at most 131072 characters");
    assertThatThrownBy(
            () -> YamlReader.read("a: [" + "1,".repeat(4_000_000) + "1]", "f", new Mistakes()))
        .hasMessage("f: more than 500000 values");
  }
}
