package org.rafda.learning.internal.variational;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.rafda.api.Covariance;
import org.rafda.api.DivergenceException;
import org.rafda.api.model.Training;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.Noise;
import org.rafda.statespace.Segment;
import org.rafda.statespace.learning.Sample;
import org.rafda.statespace.series.Columns;
import org.rafda.statespace.series.NoiseLevel;

/** The point from which a search begins, by a regression that takes some states for the truth. */
final class FirstGuess {
  /** The residual's variance and the prior's each need the other. */
  private static final int ROUNDS = 3;

  /** The least variance, as a share of the values' own, that normal equations resolve. */
  private static final double RESOLUTION = 1e-14;

  /** The least share of the regression's residual that is first put down to the model. */
  private static final double FIRST_MODEL_SHARE = 0.05;

  private FirstGuess() {}

  /**
   * Fits each output under the prior of greatest evidence.
   *
   * @param noise gives the noise, from the variance of each variable's error in one step
   */
  static SearchPoint of(WiredModel model, List<Segment> states, Function<double[], Noise> noise) {
    Sample sample = model.sample(states);
    double[][] values = model.basis().evaluate(sample.inputs());
    int size = values.length;
    double[][] gram = new double[size + 1][size + 1];
    Dense.addGram(values, gram);
    Priors priors = Priors.learned(1, model.basis(), false, Priors.HELPFUL);
    double[][] targets = sample.targets();
    double[][] weights = new double[targets.length][size];
    double[] residuals = new double[model.wiring().variables()];
    for (int output = 0; output < targets.length; output++) {
      double[] target = targets[output];
      Arrays.setAll(gram[size], k -> Vectors.dot(k < size ? values[k] : target, target));
      Quadratic squares = Quadratic.ofGram(gram, new double[size]);
      double variance = squares.c() / target.length;
      double least = RESOLUTION * variance;
      for (int round = 0; round < ROUNDS && variance > 0; round++) {
        Posterior posterior =
            priors.solve(squares.times(1 / variance)).orElseThrow(FirstGuess::failure);
        double freedom = Math.max(1, target.length - StatUtils.sum(posterior.determination()));
        weights[output] = posterior.mean();
        variance = Math.max(least, squares.at(weights[output]) / freedom);
      }
      for (int v = output; v < residuals.length; v += targets.length) {
        residuals[v] = Math.pow(model.wiring().gain(), 2) * variance;
      }
    }
    return new SearchPoint(MathArrays.concatenate(weights), states, noise.apply(residuals));
  }

  /**
   * Returns the noise for a regression on the observations themselves. Its residual holds their
   * noise about twice, once from each end of a step, and the rest is model error. So both that and
   * the series' roughness bound a noise that was not given.
   */
  static Noise noise(double[] residuals, Training training) {
    Columns columns = Columns.of(training.trajectories());
    double[] rough = NoiseLevel.estimate(training.trajectories());
    Arrays.setAll(rough, v -> Math.min(rough[v], residuals[v] / 2));
    Covariance noise = training.problem().noise().orElseGet(() -> Covariance.diagonal(rough));
    double[][] observation = new double[noise.size()][noise.size()];
    double[] model = new double[noise.size()];
    for (int v = 0; v < model.length; v++) {
      double scale = Math.max(columns.deviations()[v], 1e-3 * Math.abs(columns.means()[v]));
      double floor = RESOLUTION * (scale > 0 ? scale * scale : 1);
      for (int w = 0; w < model.length; w++) {
        observation[v][w] = v == w ? Math.max(noise.variance(v), floor) : noise.entry(v, w);
      }
      double residual = Math.max(residuals[v], floor);
      model[v] = Math.max(FIRST_MODEL_SHARE * residual, residual - 2 * noise.variance(v));
    }
    return new Noise(Covariance.full(observation), model);
  }

  private static DivergenceException failure() {
    return new DivergenceException(
        1, "the first regression has no finite solution", "rescale the data or the features");
  }
}
