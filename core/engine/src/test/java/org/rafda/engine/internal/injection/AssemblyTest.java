package org.rafda.engine.internal.injection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.api.Problem;
import org.rafda.api.plugin.LearnerFactory;
import org.rafda.engine.internal.injection.ToyPlugin.Search;
import org.rafda.engine.internal.injection.ToyPlugin.Size;
import org.rafda.engine.internal.injection.ToyPlugin.Sized;
import org.rafda.engine.internal.injection.ToyPlugin.Whole;
import org.rafda.engine.internal.injection.ToyPlugin.Wide;
import org.rafda.engine.internal.injection.ToyPlugin.Width;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.YamlReader;
import org.rafda.engine.internal.yaml.YamlWriter;

class AssemblyTest {
  private final Problem problem = Problem.of(List.of("x", "y"), 1, 100);
  private final Mistakes mistakes = new Mistakes();

  private Assembly assemble(String text) {
    return new Assembly(
        Registry.of(new ToyPlugin()), YamlReader.read(text, "s.yaml", mistakes), mistakes);
  }

  private LearnerFactory factory(String text) {
    return ((Search) assemble(text).learner().orElseThrow()).factory();
  }

  @Test
  void injectsSettingsNestedComponentsAndTheMethodsBlocks() {
    Assembly assembly = assemble("{learner: whole, features: {size: 7}}");
    Whole learner = (Whole) assembly.learner().orElseThrow();
    assertThat(learner.filter())
        .isSameAs(learner.settings().filter())
        .isEqualTo(new Wide(new Width(1)));
    assertThat(learner.features()).isEqualTo(new Sized(new Size(7)));
    assertThat(learner.system()).isEmpty();
    assertThat(YamlWriter.inline(assembly.resolved()))
        .isEqualTo(
            "{learner: {type: whole, filter: {type: wide, width: 1}}, features: {type: sized, size: 7}}");
  }

  @Test
  void aNestedComponentsObjectionHasItsLineAndPath() {
    Assembly assembly =
        assemble("features: {size: 7}\nlearner:\n  type: whole\n  filter:\n    width: 3");
    assembly.learner();
    assembly.check(problem);
    assertThatThrownBy(mistakes::throwIfAny)
        .hasMessage("s.yaml:5: learner.filter.width: wider than the data");
  }

  @Test
  void mistakesInSeveralBlocksComeTogether() {
    assertThat(assemble("features: {size: 0}\nlearner: {type: whole, filter: wode}").learner())
        .isEmpty();
    assertThatThrownBy(mistakes::throwIfAny)
        .hasMessageContainingAll(
            "s.yaml:1: features.size",
            "s.yaml:2: learner.filter: unknown filter 'wode'; did you mean 'wide'?");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          learner: whole                       | features.size: missing
          learner: [whole]                     | expected a name, or a mapping with a type
          learner: 1.02                        | a value needs its key
          learner: oracle                      | oracle: needs a system
          learner: throwing                    | (built in), failed: java.lang.IllegalStateException: no licence
          learner: unmarked                    | unmarked, from plugin 'toy'
          learner: bare                        | has no @Setting
          {learner: whole, features: circular} | of which it is itself a part
          """)
  void explainsWhyALearnerCannotBeBuilt(String text, String words) {
    assertThat(assemble(text).learner()).isEmpty();
    assertThatThrownBy(mistakes::throwIfAny).hasMessageContaining(words);
  }

  @Test
  void aSearchSeesWhatWasWrittenAndNoDefault() {
    assertThat(factory("features: {size: 1e1}").given()).isEqualTo(Map.of("features.size", 10));
    assertThat(factory("features: sized").given()).isEqualTo(Map.of("features.type", "sized"));
    assertThat(mistakes.count()).isZero();
  }

  @Test
  void blocksLeftToASearchStayAsWritten() {
    Assembly assembly = assemble("features: {size: 5}");
    assembly.learner();
    assertThat(YamlWriter.inline(assembly.resolved()))
        .isEqualTo("{features: {size: 5}, learner: search}");
  }

  @Test
  void aSearchBuildsFromExactlyItsOwnSettings() {
    LearnerFactory factory = factory("features: {size: 5}");
    Whole learner =
        (Whole) factory.create(Map.of("learner.type", "whole", "features.size", 9), problem);
    assertThat(learner.features()).isEqualTo(new Sized(new Size(9)));
    assertThatThrownBy(() -> factory.create(Map.of("learner", "whole"), problem))
        .hasMessageContaining("features.size: missing");
    assertThatThrownBy(
            () ->
                factory.create(
                    Map.of("learner", "whole", "features.size", 9, "learner.filter.width", 3),
                    problem))
        .hasMessage("learner.filter.width: wider than the data");
  }
}
