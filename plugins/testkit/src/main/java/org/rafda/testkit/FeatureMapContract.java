package org.rafda.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Features;
import org.rafda.api.model.InputSummary;
import org.rafda.api.store.Format;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;

/** A feature map has the derivatives that it states, repeats with its seed and can be saved. */
public abstract class FeatureMapContract {
  /** No multiple of a vector's length, so that a kernel's tail is tested too. */
  private static final int POINTS = 19;

  private static final int INPUTS = 3;
  private static final double STEP = 1e-5;

  private final double[][] inputs = Batches.gaussian(INPUTS, POINTS, Batches.random(1));

  /** For a test class to extend. */
  protected FeatureMapContract() {}

  /** Returns the feature map under test. It is drawn for three inputs of about unit size. */
  protected abstract FeatureMap featureMap();

  /** Returns the formats that read what it writes, usually all of its plugin's. */
  protected abstract List<Format> formats();

  @Test
  void drawsTheSizeThatItStates() {
    assertThat(draw().inputs()).isEqualTo(INPUTS);
    assertThat(draw().size()).isPositive().isEqualTo(featureMap().size(INPUTS));
  }

  @Test
  void derivativesMatchFiniteDifferences() {
    Features features = draw();
    double[][] values = evaluate(features, inputs);
    for (int input = 0; input < INPUTS; input++) {
      double[][] slopes = stale(features.size(), POINTS);
      features.differentiate(inputs, values, input, slopes);
      double[][] above = evaluate(features, shifted(input, STEP));
      double[][] below = evaluate(features, shifted(input, -STEP));
      for (int f = 0; f < features.size(); f++) {
        for (int point = 0; point < POINTS; point++) {
          double difference = (above[f][point] - below[f][point]) / (2 * STEP);
          assertThat(slopes[f][point])
              .as("the slope of feature %d in input %d", f, input)
              .isFinite()
              .isCloseTo(difference, within(1e-6 * (1 + Math.abs(difference))));
        }
      }
    }
  }

  @Test
  void pointsDoNotAffectEachOther() {
    Features features = draw();
    double[][] together = evaluate(features, inputs);
    for (int point = 0; point < POINTS; point++) {
      double[][] alone = evaluate(features, Batches.single(Batches.point(inputs, point)));
      assertThat(Batches.point(alone, 0))
          .containsExactly(Batches.point(together, point), within(1e-12));
    }
  }

  @Test
  void aSelectionKeepsItsFeaturesValues() {
    Features features = draw();
    int[] chosen = {features.size() - 1, features.size() / 2, 0};
    int[] distinct = Arrays.stream(chosen).distinct().toArray();
    double[][] all = evaluate(features, inputs);
    Optional<Features> selection = features.select(distinct);
    if (selection.isPresent()) {
      double[][] some = evaluate(selection.get(), inputs);
      assertThat(some.length).isEqualTo(distinct.length);
      for (int i = 0; i < distinct.length; i++) {
        assertThat(some[i]).containsExactly(all[distinct[i]], within(1e-12));
      }
    }
  }

  @Test
  void equalSeedsGiveEqualFeatures() {
    assertThat(evaluate(draw(), inputs)).isDeepEqualTo(evaluate(draw(), inputs));
  }

  @Test
  void isTheSameOnceSavedAndRead() {
    Features read = MemoryFile.reload(draw(), Features.class, formats());
    assertThat(evaluate(read, inputs)).isDeepEqualTo(evaluate(draw(), inputs));
  }

  private Features draw() {
    return featureMap().draw(InputSummary.of(inputs), Batches.random(2));
  }

  private double[][] shifted(int input, double step) {
    double[][] shifted = Dense.copy(inputs);
    Arrays.setAll(shifted[input], point -> inputs[input][point] + step);
    return shifted;
  }

  private static double[][] evaluate(Features features, double[][] batch) {
    double[][] given = Dense.copy(batch);
    double[][] values = stale(features.size(), batch[0].length);
    features.evaluate(given, values);
    assertThat(given).as("the inputs after evaluation").isDeepEqualTo(batch);
    return values;
  }

  /** Learners reuse their arrays, so a map must overwrite whatever it finds. */
  private static double[][] stale(int rows, int points) {
    return Dense.ofRows(rows, row -> Vectors.filled(points, Double.NaN));
  }
}
