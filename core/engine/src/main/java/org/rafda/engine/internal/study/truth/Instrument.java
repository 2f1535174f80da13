package org.rafda.engine.internal.study.truth;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.RandomSource;
import org.rafda.api.Series;
import org.rafda.api.system.ObservationNoise;
import org.rafda.engine.internal.settings.Observations;
import org.rafda.engine.internal.settings.Spacing;
import org.rafda.numerics.GaussianNoise;

/**
 * Observes some of a system's variables, with noise, and misses some values. It draws for every
 * variable, observed or not, so that methods which observe different ones meet the same noise.
 */
final class Instrument {
  private final int[] observed;
  private final List<String> inputs;
  private final double missingFraction;

  private final GaussianNoise noise;
  private final ObservationNoise distribution;
  private final Spacing spacing;

  Instrument(int[] observed, Observations.Twin twin, Observations settings) {
    this.observed = observed.clone();
    this.inputs = twin.problem().inputs();
    this.missingFraction = settings.missingFraction();
    this.noise = GaussianNoise.of(twin.drawn());
    this.distribution = settings.noise().orElse(ObservationNoise::gaussian);
    this.spacing = settings.spacing();
  }

  /** Returns how it spaces training rows. */
  Spacing spacing() {
    return spacing;
  }

  /** Returns the observed variables, without noise, and the inputs. */
  Series select(Series resolved) {
    return select(resolved, observed);
  }

  /** Returns any variables that are no inputs, without noise, and the inputs. */
  Series select(Series resolved, int[] variables) {
    IntStream given = inputs.stream().mapToInt(resolved.columns()::indexOf);
    return resolved
        .select(IntStream.concat(Arrays.stream(variables), given).toArray())
        .withInputs(inputs);
  }

  /**
   * Returns what is measured of each row u, usually u + L z, with z from the noise's distribution
   * and some values then missing. Inputs have neither noise nor gaps.
   */
  Series observe(Series resolved, RandomSource random) {
    Consumer<double[]> deviates = distribution.deviates(random);
    RandomGenerator gaps = random.stream("missing");
    RandomGenerator draws = random.stream("measurements");
    double[] z = new double[resolved.variables()];
    double[] chance = new double[resolved.variables()];
    double[] error = new double[observed.length];
    double[][] y = new double[observed.length][resolved.rows()];
    for (int n = 0; n < resolved.rows(); n++) {
      deviates.accept(z);
      for (int v = 0; v < z.length; v++) {
        if (!Double.isFinite(z[v])) {
          throw new InvalidInputException(
              "observations.noise drew " + z[v] + " for row " + (n + 1));
        }
        chance[v] = gaps.nextDouble();
      }
      Arrays.setAll(error, i -> z[observed[i]]);
      noise.colour(error);
      for (int i = 0; i < observed.length; i++) {
        y[i][n] =
            chance[observed[i]] < missingFraction
                ? Double.NaN
                : distribution.measure(resolved.value(n, observed[i]), error[i], draws);
      }
    }
    return select(resolved).withValues(y);
  }
}
