package org.rafda.engine.internal.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rafda.api.InvalidInputException;
import org.rafda.engine.internal.plugins.Registry;

class MappingTest {
  private static final Overlay OVERLAY = Registry.load(List.of()).overlay();

  private static Mapping yaml(String text) {
    return YamlReader.read(text, "s.yaml", new Mistakes());
  }

  private static Mapping set(String text, String option) {
    Assignment assignment = Assignment.parse(option);
    return OVERLAY.set(yaml(text), assignment.path(), assignment.value());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a: {b: 1, c: {d: 2}}  | a: {c: {e: 3}}     | a: {b: 1, c: {d: 2, e: 3}}
          a: [1, 2]             | a: [3]             | a: [3]
          a: {type: p, b: 1}    | a: {type: q, c: 2} | a: {type: q, c: 2}
          a: {type: p, b: 1}    | a: q               | a: {type: q}
          a: {type: p, b: 1}    | a: p               | a: {type: p, b: 1}
          a: p                  | a: {b: 1}          | a: {type: p, b: 1}
          a: {b: 1}             | a: q               | a: {type: q, b: 1}
          a: {b: 1}             | a: null            | {}
          """)
  void merges(String under, String over, String merged) {
    assertThat(OVERLAY.merge(yaml(under), yaml(over)).toJava()).isEqualTo(yaml(merged).toJava());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {}                          | a.b.c=[1, 2] | a: {b: {c: [1, 2]}}
          a: p                        | a.b=4e-5     | a: {type: p, b: 0.00004}
          a: {type: p, b: 1}          | a.type=q     | a: {type: q}
          a: {type: p, b: 1}          | a={c: x=y}   | a: {type: p, b: 1, c: x=y}
          m: {b0.1: {c: 1}}           | m.b0.1.c=2   | m: {b0.1: {c: 2}}
          m: [p, q]                   | m.2.b=1      | m: [p, {type: q, b: 1}]
          m: [p, q]                   | m.p.b=1      | m: [{type: p, b: 1}, q]
          m: [p, {type: p, label: r}] | m.r.b=1      | m: [p, {type: p, label: r, b: 1}]
          """)
  void sets(String before, String option, String after) {
    assertThat(set(before, option).toJava()).isEqualTo(yaml(after).toJava());
  }

  @ParameterizedTest
  @CsvSource({
    "latent, standard:latent, true",
    "standard:latent, latent, true",
    "direct, standard:latent, false",
    "latent, other:latent, false"
  })
  void twoNamesOfOneComponentAreOneType(String under, String over, boolean keepsSettings) {
    Mapping merged = set("model: {type: '%s', hidden: 2}".formatted(under), "model=" + over);

    assertThat(merged.typeOf("model")).contains(over);
    assertThat(merged.find("model.hidden").isPresent()).isEqualTo(keepsSettings);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a", "a=", "=1", "a..b=1", "a.=1", "a={", "m.3.b=1", "m.p.b=1"})
  void refusesAMalformedAssignment(String option) {
    assertThatThrownBy(() -> set("m: [p, p]", option))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith("--set");
  }

  @Test
  void eachValueKeepsItsOwnOrigin() {
    Mapping tree = set("a:\n  b: 1\n  c: 2", "a.b=3");
    assertThat(tree.find("a.b").orElseThrow().origin()).hasToString("--set");
    assertThat(tree.find("a.c").orElseThrow().origin()).hasToString("s.yaml:3");
  }

  @Test
  void keepsTheOrderOfAMapThatHasOneAndSortsAnyOther() {
    Map<String, Object> paths = new LinkedHashMap<>();
    paths.put("a.equations.y", 1);
    paths.put("a.equations.x", 2);
    paths.put("a", "p");
    paths.put("b", Map.of("z", 1, "y", 2, "x", 3, "w", 4));
    assertThat(YamlWriter.inline(OVERLAY.ofPaths(paths)))
        .isEqualTo("{a: {type: p, equations: {y: 1, x: 2}}, b: {w: 4, x: 3, y: 2, z: 1}}");
  }

  @Test
  void buildsFromPathsAndJavaValues() {
    Mapping tree = OVERLAY.ofPaths(Map.of("a.b", new double[] {0.5, 1e-9}, "a", "p", "c", "null"));
    assertThat(YamlWriter.inline(tree)).isEqualTo("{a: {type: p, b: [0.5, 1.0E-9]}, c: \"null\"}");
  }
}
