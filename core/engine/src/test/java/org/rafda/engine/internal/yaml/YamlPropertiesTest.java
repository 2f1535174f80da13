package org.rafda.engine.internal.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.rafda.api.InvalidInputException;

class YamlPropertiesTest {
  private static final String AWKWARD = "ab1 .:,-#&*!|>'\"%@[]{}<~?=\\\n\té";

  @Provide
  Arbitrary<String> text() {
    return Arbitraries.strings().withChars(AWKWARD).ofMaxLength(24);
  }

  @Provide
  Arbitrary<Map<String, Object>> trees() {
    Arbitrary<String> words =
        Arbitraries.oneOf(
            Arbitraries.of("<<", "null", "", "no"),
            Arbitraries.strings().withChars(AWKWARD).ofMaxLength(4).map(s -> s + "x"));
    Arbitrary<Object> leaves =
        Arbitraries.oneOf(words, Arbitraries.doubles().ofScale(20), Arbitraries.longs());
    Arbitrary<Object> values =
        Arbitraries.recursive(
            () -> leaves,
            inner ->
                Arbitraries.oneOf(
                    inner, inner.list().ofMaxSize(3), Arbitraries.maps(words, inner).ofMaxSize(3)),
            2);
    return Arbitraries.maps(words, values).ofMaxSize(3);
  }

  @Property(seed = "1", tries = 200, edgeCases = EdgeCasesMode.NONE)
  void whatIsWrittenReadsBack(@ForAll("trees") Map<String, Object> values) {
    Node tree = Node.of(values, Origin.NONE);
    assertThat(YamlReader.value(YamlWriter.write(tree), Origin.NONE).toJava())
        .isEqualTo(tree.toJava());
    assertThat(YamlReader.value(YamlWriter.inline(tree), Origin.NONE).toJava())
        .isEqualTo(tree.toJava());
    assertThat(YamlWriter.inline(tree)).doesNotContain("\n");
  }

  @Property(seed = "2", tries = 500)
  void anyTextIsReadOrRefusedWithItsSource(@ForAll("text") String text) {
    Throwable failure =
        catchThrowable(() -> YamlReader.read("k: " + text, "s.yaml", new Mistakes()));
    if (failure != null) {
      assertThat(failure)
          .isInstanceOf(InvalidInputException.class)
          .hasMessageStartingWith("s.yaml");
    }
  }
}
