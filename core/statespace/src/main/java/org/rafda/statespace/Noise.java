package org.rafda.statespace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.rafda.api.Covariance;
import org.rafda.api.Problem;
import org.rafda.api.report.Table;
import org.rafda.api.statespace.Dynamics;
import org.rafda.api.statespace.MeasurementModel;
import org.rafda.api.statespace.StateSpaceModel;
import org.rafda.numerics.Vectors;

/**
 * The covariance Γ and the shape of the observation noise, and the variance q of the model's error
 * in each entry of a row. It is never changed. Unless the shape is white, Γ must be diagonal.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Noise(Covariance observation, NoiseShape shape, double[] model) {
  /** The most by which one rescaling changes a variance. */
  private static final double LARGEST_RESCALING = 10;

  /** The model error, as a share of the noise, under which a model counts as exact. */
  public static final double NEGLIGIBLE = 1e-3;

  /** The bounds on a memory that is learned. Beyond the upper, noise is a drift. */
  private static final double LEAST_MEMORY = 0.01;

  private static final double MOST_MEMORY = 0.98;

  /** Describes white noise. */
  public Noise(Covariance observation, double[] model) {
    this(observation, NoiseShape.WHITE, model);
  }

  /** Returns the noise and the model error that a model was learned with, if it has any. */
  public static Optional<Noise> of(StateSpaceModel model) {
    int dimension = model.surrogate().dimension();
    MeasurementModel sensors = model.measurement();
    int width = dimension / model.surrogate().window();
    double[] errors = Vectors.of(width, v -> model.modelError(dimension - width + v));
    return sensors.covariance().variance(0) > 0
        ? Optional.of(new Noise(sensors.covariance(), NoiseShape.of(sensors), errors))
        : Optional.empty();
  }

  /** Returns a model with this noise, and this error in the newest row of its state. */
  public StateSpaceModel on(StateSpaceModel plain) {
    int newest = plain.surrogate().dimension() - width();
    Problem unnamed =
        Problem.of(IntStream.range(0, columns()).mapToObj(v -> "u" + (v + 1)).toList(), 1, 0);
    return plain
        .withNoiseOf(unnamed.withNoise(observation).withErrors(shape.errors(columns())))
        .withModelError(i -> i < newest ? 0 : model[i - newest]);
  }

  /**
   * Returns the number of entries that a filter adds to a model's row, to hold the noise of each
   * column. A window has none, since its model can learn any memory itself.
   */
  public int remembered(Dynamics dynamics) {
    return shape.hasMemory() && dynamics.window() == 1 ? columns() : 0;
  }

  /** Returns this noise with another shape, and the same variance of what is new in each row. */
  public Noise withShape(NoiseShape other) {
    double[] variances = observationVariances();
    for (int v = 0; v < variances.length; v++) {
      variances[v] *= (1 - Math.pow(shape.memory(v), 2)) / (1 - Math.pow(other.memory(v), 2));
    }
    return new Noise(Covariance.diagonal(variances), other, model);
  }

  /** Returns this noise with any memory moved part of the way to what a filter found under it. */
  public Noise withMemoryOf(InnovationSums sums, double fraction) {
    double[] memory = new double[columns()];
    for (int v = 0; v < memory.length && shape.hasMemory(); v++) {
      double moved = shape.memory(v) * (1 + fraction * sums.missedMemory(v));
      memory[v] = Math.max(LEAST_MEMORY, Math.min(MOST_MEMORY, moved));
    }
    return shape.hasMemory() ? withShape(NoiseShape.red(memory)) : this;
  }

  /** Returns the number of columns observed. */
  public int columns() {
    return observation.size();
  }

  /** Returns the number of entries in a row. */
  public int width() {
    return model.length;
  }

  /** Returns this noise with another Γ. */
  public Noise withObservation(Covariance covariance) {
    return new Noise(covariance, shape, model);
  }

  /** Returns the diagonal of Γ. */
  public double[] observationVariances() {
    return IntStream.range(0, columns()).mapToDouble(observation::variance).toArray();
  }

  /** Returns Γ(v, w). */
  public double observation(int v, int w) {
    return observation.entry(v, w);
  }

  /** Returns q for one interval. The error of a step grows in proportion to its length. */
  public double model(int entry) {
    return model[entry];
  }

  /**
   * Returns the mean share of the noise in the variances of the columns, which are the first of
   * those given.
   */
  public double share(double[] variances) {
    return IntStream.range(0, columns())
        .mapToDouble(v -> observation(v, v) / variances[v])
        .average()
        .orElseThrow();
  }

  /**
   * Tells whether the model needs no error to speak of: whether each entry's is a tiny part of the
   * noise's share in its variance.
   */
  public boolean hasNegligibleModelError(double[] variances) {
    return IntStream.range(0, model.length)
        .allMatch(v -> model[v] <= NEGLIGIBLE * share(variances) * variances[v]);
  }

  /**
   * Tells whether what was learned as noise is rather dynamics that a model lacks: whether it is
   * the greater part of some variances, or its memory is as long as any may be.
   */
  public boolean hidesDynamics(double[] variances) {
    return 2 * share(variances) > 1
        || IntStream.range(0, columns()).anyMatch(v -> shape.memory(v) >= MOST_MEMORY);
  }

  /** Returns this noise with q multiplied by a factor. */
  public Noise withModelTimes(double factor) {
    return new Noise(observation, shape, Arrays.stream(model).map(q -> factor * q).toArray());
  }

  /** Returns this noise with more model error in each entry. */
  public Noise withModelPlus(IntToDoubleFunction variance) {
    double[] errors = Vectors.of(model.length, v -> model[v] + variance.applyAsDouble(v));
    return new Noise(observation, shape, errors);
  }

  /**
   * Multiplies both of each column's variances by its factor, up to tenfold, and the model error of
   * any other entry by their geometric mean. The noise must be uncorrelated.
   */
  public Noise rescaled(IntToDoubleFunction factors) {
    double[] variances = new double[columns()];
    double[] errors = model.clone();
    double common = 1;
    for (int v = 0; v < variances.length; v++) {
      double wanted = Math.min(factors.applyAsDouble(v), LARGEST_RESCALING);
      double factor = wanted > 1 / LARGEST_RESCALING ? wanted : 1 / LARGEST_RESCALING;
      variances[v] = factor * observation.variance(v);
      errors[v] *= factor;
      common *= StrictMath.pow(factor, 1.0 / variances.length);
    }
    for (int v = variances.length; v < errors.length; v++) {
      errors[v] *= common;
    }
    return new Noise(Covariance.diagonal(variances), shape, errors);
  }

  /** Returns each column's variances in the data's units, for the user. */
  public Table table(Problem problem) {
    List<List<String>> rows = new ArrayList<>();
    for (int v = 0; v < columns(); v++) {
      String noise = figure(observation.variance(v), problem.scale(v));
      rows.add(List.of(problem.columns().get(v), noise, figure(model[v], problem.scale(v))));
    }
    return new Table(
        "Estimated variances", List.of("column", "observation noise", "model error"), rows);
  }

  private static String figure(double variance, double scale) {
    return String.format(Locale.ROOT, "%.3g", variance * scale * scale);
  }
}
