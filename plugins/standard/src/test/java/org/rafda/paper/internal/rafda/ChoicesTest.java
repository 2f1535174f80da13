package org.rafda.paper.internal.rafda;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.rafda.api.Problem;

class ChoicesTest {
  @Test
  void anUpdateChoosesAgainWhatAModelFileHoldsAtItsDefault() {
    Choices choices =
        new Choices(
            Map.of(
                "learner.adapt",
                true,
                "learner.filter.type",
                "enkf",
                "learner.filter.centre",
                true,
                "learner.inflation.type",
                "multiplicative",
                "learner.inflation.factor",
                1.01,
                "learner.model-noise",
                0.0,
                "learner.model-noise-ratio",
                0));

    choices.reopenDefaults();

    assertThat(choices.start()).containsOnlyKeys("learner.filter", Choices.NOISE);
  }

  @Test
  void whatTheUserGaveIsNeverChosenEvenInsideAnotherLearner() {
    Choices choices =
        new Choices(
            Map.of(
                "features.size",
                30,
                "learner.type",
                "moving-average",
                "learner.learner.adapt",
                true,
                "learner.learner.gamma",
                2,
                "learner.learner.model-noise",
                0,
                "learner.learner.filter.centre",
                false));

    assertThat(choices.start()).containsOnlyKeys(Choices.INFLATION);
    assertThat(choices.structures(Problem.of(List.of("x", "y", "z"), 1, 100)))
        .containsExactly(
            Map.of("model.type", "skip", "learner.target", "field"),
            Map.of("model.type", "direct"),
            Map.of("model.type", "skip"));
    assertThat(choices.with(Map.of()))
        .containsEntry("learner.gamma", 2)
        .containsEntry("learner.type", "standard:rafda")
        .doesNotContainKey("learner.adapt");
  }
}
