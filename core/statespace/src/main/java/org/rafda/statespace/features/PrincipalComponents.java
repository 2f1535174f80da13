package org.rafda.statespace.features;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.model.Features;
import org.rafda.api.model.InputSummary;
import org.rafda.numerics.Cholesky;
import org.rafda.numerics.Dense;
import org.rafda.numerics.SymmetricEigen;
import org.rafda.numerics.Vectors;

/**
 * What some features span on a batch of inputs. Smooth features contain the low monomials, of which
 * laws of motion tend to need few.
 */
final class PrincipalComponents {
  private static final int HIGHEST_DEGREE = 3;

  /** The relative error within which the features count as reproducing a monomial. */
  private static final double REPRODUCED = 1e-3;

  /** The size, relative to all the features', below which a component is dropped. */
  private static final double NEGLIGIBLE = 1e-9;

  private final double[][] inputs;
  private final double[][] values;
  private final OrthonormalBasis span;

  PrincipalComponents(Features features, double[][] inputs) {
    this.inputs = inputs;
    values = FeatureBatch.valuesAt(features, inputs);
    span = new OrthonormalBasis(values);
    if (span.rank() == 0 || !Dense.isFinite(values)) {
      throw new InvalidInputException(
          "the features are zero or not finite on these data; rescale the data or the features");
    }
  }

  /** Returns the monomials up to the highest degree that the features reproduce. */
  Optional<PolynomialFeatures> monomials(double[] zeros) {
    InputSummary summary = InputSummary.of(inputs);
    return IntStream.rangeClosed(0, HIGHEST_DEGREE)
        .takeWhile(
            degree ->
                PolynomialFeatures.count(inputs.length, degree) <= span.rank()
                    && inputs[0].length >= 2 * span.rank())
        .mapToObj(degree -> PolynomialFeatures.about(zeros, degree, summary))
        .takeWhile(this::reproduces)
        .reduce((lower, higher) -> higher);
  }

  private boolean reproduces(Features monomials) {
    double[][] wanted = FeatureBatch.valuesAt(monomials, inputs);
    double[][] errors = span.residuals(wanted);
    return IntStream.range(0, wanted.length)
        .allMatch(
            m ->
                OrthonormalBasis.length(errors[m])
                    < REPRODUCED * OrthonormalBasis.length(wanted[m]));
  }

  /**
   * Returns the combinations of the features that give some monomials, and then the principal
   * components of what is left, under a prior on the features' weights.
   */
  double[][] after(Optional<PolynomialFeatures> monomials, double[][] prior) {
    double[][] first =
        monomials
            .map(m -> span.coordinates(FeatureBatch.valuesAt(m, inputs)))
            .orElse(new double[0][]);
    Cholesky.factor(prior, prior.length);
    for (int j = 0; j < prior.length; j++) {
      Arrays.fill(prior[j], j + 1, prior.length, 0);
    }
    double[][] white = Dense.product(Dense.transpose(prior), span.coordinates(values));
    double whole = Math.sqrt(Arrays.stream(white).mapToDouble(x -> Vectors.dot(x, x)).sum());
    double[][] left = new OrthonormalBasis(first).residuals(white);
    double[][] gram = new double[left.length][left.length];
    Dense.addGram(left, gram);
    double[][] rotation = Dense.ofRows(left.length, SymmetricEigen.of(gram)::vector);
    Stream<double[]> components =
        Arrays.stream(Dense.product(rotation, left))
            .filter(component -> OrthonormalBasis.length(component) > NEGLIGIBLE * whole)
            .sorted(Comparator.comparingDouble(OrthonormalBasis::length).reversed());
    return span.factors(Stream.concat(Arrays.stream(first), components).toArray(double[][]::new));
  }
}
