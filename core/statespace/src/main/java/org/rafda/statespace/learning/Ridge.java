package org.rafda.statespace.learning;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.rafda.api.DivergenceException;
import org.rafda.api.InvalidInputException;
import org.rafda.api.model.Training;
import org.rafda.api.model.Wiring;
import org.rafda.numerics.Cholesky;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.features.ReducedFeatureBasis;
import org.rafda.statespace.surrogates.FeatureModel;
import org.rafda.statespace.wiring.FieldWiring;

/** The paper's Algorithm 1: W = U Φᵀ (Φ Φᵀ + β I)⁻¹, with Φ seen one chunk at a time. */
public final class Ridge {
  /** The rounding error in Φ Φᵀ, relative to its trace, with a margin. */
  private static final double ROUNDING = 1e-15;

  private final ReducedFeatureBasis basis;
  private final Examples examples;
  private final int size;
  private final int outputs;
  private final double beta;

  private Ridge(ReducedFeatureBasis basis, Examples examples, double beta) {
    this.basis = basis;
    this.examples = examples;
    this.size = basis.features().size();
    this.outputs = examples.wiring().outputs();
    this.beta = beta;
  }

  /**
   * Returns the ridge regression on a basis.
   *
   * @param inputNoise the standard deviations of the noise that is added to each state
   * @throws InvalidInputException if no example is complete
   */
  public static FeatureModel fit(
      ReducedFeatureBasis basis, Wiring wiring, Training training, double beta, double inputNoise) {
    String kind = wiring instanceof FieldWiring field ? "field " + field.substeps() : "ridge";
    String key =
        "%s size=%s beta=%s noise=%s".formatted(kind, basis.features().size(), beta, inputNoise);
    Ridge ridge = new Ridge(basis, new Examples(wiring, training, inputNoise), beta);
    return training.shared().get(key, FeatureModel.class, ridge::solve);
  }

  private FeatureModel solve() {
    double[][] weights = byNormalEquations().orElseGet(this::byReflections);
    if (!Dense.isFinite(weights)) {
      throw new DivergenceException(
          1, "the regression's weights are not finite", "rescale the data or the features");
    }
    return new FeatureModel(examples.wiring(), basis.features(), weights);
  }

  /** Returns the most memory that a fit with the given number of features takes. */
  public static long bytes(Wiring wiring, int size) {
    return ReducedFeatureBasis.bytes(size)
        + Double.BYTES * (2L * size * size + 2L * Examples.CHUNK * (size + wiring.dimension()));
  }

  /** Solves by Cholesky's method, unless β is lost in the rounding of Φ Φᵀ. */
  private Optional<double[][]> byNormalEquations() {
    double[][] gram = penalty();
    double leastPenalty = IntStream.range(0, size).mapToDouble(j -> gram[j][j]).min().orElse(0);
    double[][] weights = new double[outputs][size];
    forEachChunk(
        (phi, targets) -> {
          Dense.addGram(phi, gram);
          Dense.addDots(targets, phi, weights);
        });
    double trace = IntStream.range(0, size).mapToDouble(j -> gram[j][j]).sum();
    if (leastPenalty < ROUNDING * trace || !Cholesky.factor(gram, size)) {
      return Optional.empty();
    }
    Arrays.stream(weights).forEach(row -> Cholesky.solve(gram, size, row));
    return Optional.of(weights);
  }

  /**
   * Solves by Householder reflections that fold each chunk into a triangle: slower, but with all
   * the digits.
   */
  private double[][] byReflections() {
    // The factor L of the penalty and the examples so far, above the targets as the same
    // reflections leave them.
    double[][] triangle = Arrays.copyOf(penalty(), size + outputs);
    if (!Cholesky.factor(triangle, size)) {
      throw new InvalidInputException("beta = " + beta + " is too small to compute with");
    }
    Arrays.setAll(triangle, i -> i < size ? triangle[i] : new double[size]);
    forEachChunk(
        (phi, targets) -> {
          double[][] chunk = Arrays.copyOf(phi, size + outputs);
          System.arraycopy(targets, 0, chunk, size, outputs);
          for (int j = 0; j < size; j++) {
            reflect(triangle, chunk, j);
          }
        });
    double[][] weights = Arrays.copyOfRange(triangle, size, size + outputs);
    Arrays.stream(weights).forEach(row -> Cholesky.solveUpper(triangle, size, row));
    return weights;
  }

  /** Moves feature j of the chunk into the diagonal of the triangle. */
  private static void reflect(double[][] triangle, double[][] chunk, int j) {
    double[] tail = chunk[j];
    double squared = Vectors.dot(tail, tail);
    double norm =
        Math.copySign(Math.sqrt(triangle[j][j] * triangle[j][j] + squared), triangle[j][j]);
    double head = triangle[j][j] + norm;
    triangle[j][j] = -norm;
    for (int k = j + 1; k < chunk.length; k++) {
      double along = (head * triangle[k][j] + Vectors.dot(tail, chunk[k])) / (head * norm);
      triangle[k][j] -= along * head;
      Vectors.addScaled(-along, tail, chunk[k]);
    }
  }

  private double[][] penalty() {
    double[][] penalty = basis.priorPrecision();
    for (double[] row : penalty) {
      Vectors.scale(beta, row);
    }
    return penalty;
  }

  private void forEachChunk(BiConsumer<double[][], double[][]> receiver) {
    double[][] whole = new double[size][Examples.CHUNK];
    long count =
        examples.forEachChunk(
            (inputs, targets) -> {
              double[][] phi =
                  inputs[0].length == Examples.CHUNK ? whole : new double[size][inputs[0].length];
              basis.features().evaluate(inputs, phi);
              receiver.accept(phi, targets);
            });
    if (count == 0) {
      throw new InvalidInputException(
          "ridge regression needs a step whose inputs and result have no missing value, and there is none; use a shorter window, or a filter with prior-mean: zero");
    }
  }
}
