package org.rafda.estimators.internal.cycle;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.rafda.api.Problem;
import org.rafda.api.RandomSource;
import org.rafda.api.Series;
import org.rafda.api.model.Surrogate;
import org.rafda.api.statespace.StateSpaceModel;

/** What an estimator is given for one pass. Cycle n steps to row n and analyses it. */
public record Run(
    RunSettings settings,
    StateSpaceModel model,
    Series observed,
    Problem problem,
    RandomSource random) {
  /** Returns the last cycle. */
  public int last() {
    return observed.rows() - 1;
  }

  /** Returns the entries of the state that are estimated: all but its bookkeeping. */
  public int[] estimated() {
    Surrogate surrogate = model.surrogate();
    return IntStream.range(0, surrogate.dimension())
        .filter(entry -> !surrogate.isBookkeeping(entry))
        .toArray();
  }

  /** Returns the estimated rows of some batches, one batch after another, without copying. */
  public double[][] estimatedRows(List<double[][]> batches) {
    int[] estimated = estimated();
    return batches.stream()
        .flatMap(batch -> IntStream.of(estimated).mapToObj(entry -> batch[entry]))
        .toArray(double[][]::new);
  }

  /** Returns the place among the estimated entries of the one that each column measures. */
  public int[] measuredPlaces() {
    int[] estimated = estimated();
    return IntStream.range(0, observed.variables())
        .map(column -> Arrays.binarySearch(estimated, model.measurement().entry(column)))
        .toArray();
  }

  /** Returns the first guess. */
  public Gaussian prior() {
    double[] guess = model.guess(observed);
    double[][] root = new double[guess.length][guess.length];
    IntStream.of(estimated()).forEach(entry -> root[entry][entry] = guessDeviation(entry));
    return new Gaussian(guess.clone(), root);
  }

  /** Draws a batch from the first guess. */
  public double[][] firstMembers(int members) {
    double[] guess = model.guess(observed);
    RandomGenerator draws = random.stream("members");
    double[][] states = Gaussian.repeated(guess, members);
    for (int entry : estimated()) {
      double deviation = guessDeviation(entry);
      Arrays.setAll(states[entry], m -> draws.nextGaussian(guess[entry], deviation));
    }
    model.surrogate().refreshBookkeeping(states);
    return states;
  }

  private double guessDeviation(int entry) {
    return Math.sqrt(
        settings
            .initialVariance()
            .map(given -> inModelUnits(given, entry))
            .orElseGet(() -> model.guessVariance(entry)));
  }

  /** Tells whether the model's error includes noise that only its sampler knows. */
  public boolean isStochastic() {
    return settings.modelNoise() == 0 && model.surrogate().isStochastic();
  }

  /** Tells whether the model has any error. */
  public boolean hasError() {
    return isStochastic() || Arrays.stream(errorVariances()).anyMatch(q -> q > 0);
  }

  /** Returns the variance of the noise that is added to each entry in one interval. */
  public double[] errorVariances() {
    double[] variances = new double[model.surrogate().dimension()];
    if (settings.modelNoise() == 0) {
      Arrays.setAll(variances, model::modelError);
    } else {
      IntStream.of(model.reported())
          .forEach(i -> variances[i] = inModelUnits(settings.modelNoise(), i));
    }
    return variances;
  }

  /** Converts a variance from the data's units, for a model of standardised columns. */
  private double inModelUnits(double variance, int entry) {
    int columns = problem.variables();
    double scale =
        entry < model.surrogate().window() * columns ? problem.scale(entry % columns) : 1;
    return variance / (scale * scale);
  }
}
