package org.rafda.engine.internal.study.truth;

import java.util.Arrays;
import java.util.Set;
import org.rafda.api.RandomSource;
import org.rafda.api.model.Training;
import org.rafda.numerics.RandomStreams;

/**
 * One realisation's random streams. They are keyed by purpose and never by method, so every method
 * meets the same truth, noise and features.
 *
 * @param seed the study's seed
 * @param realisation the realisation, from 1; or from −1 downwards for tuning, which shares no draw
 *     with the others
 * @param varied the draws that are this realisation's own; the others are the first one's
 */
public record Draws(long seed, int realisation, Set<Draw> varied) {
  /** Returns the engine's own streams for a draw, which no learner's can coincide with. */
  RandomSource source(Draw draw) {
    return streams(draw).child("study");
  }

  /** Returns a learner's streams. */
  public RandomSource forLearner() {
    return purpose -> {
      boolean features = Arrays.asList(purpose.split("/", -1)).contains(Training.FEATURES);
      return streams(features ? Draw.FEATURES : Draw.LEARNER).stream(purpose);
    };
  }

  /** Returns the metrics' streams. */
  public RandomSource forMetrics() {
    return source(Draw.VALIDATION).child("metrics");
  }

  private RandomSource streams(Draw draw) {
    return RandomStreams.of(
        seed, varied.contains(draw) ? realisation : Integer.signum(realisation));
  }
}
