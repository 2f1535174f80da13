package org.rafda.equations.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rafda.api.model.Features;
import org.rafda.api.model.InputSummary;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Curve;
import org.rafda.api.report.Field;
import org.rafda.api.report.Findings;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.expression.Expression;
import org.rafda.statespace.features.FeatureBatch;
import org.rafda.statespace.surrogates.WeightDraws;

/**
 * Draws each learned term of some equations: along each argument, with the others at their means,
 * and over the plane of two.
 */
final class LearnedTerms {
  private static final int POINTS = 60;

  private LearnedTerms() {}

  /**
   * Draws the terms over the range of their arguments. Both θ and its draws have their weights on
   * the features.
   */
  static void draw(
      TypedDynamics dynamics,
      double[] theta,
      WeightDraws draws,
      List<double[][]> samples,
      Findings findings) {
    TypedEquations equations = dynamics.equations();
    int first = equations.unknowns().size();
    int k = 0;
    for (Map.Entry<String, List<Expression>> term : equations.learned().entrySet()) {
      Features features = dynamics.bases().get(k).features();
      InputSummary range = InputSummary.of(samples.get(k++));
      double[][] weights = {Arrays.copyOfRange(theta, first, first + features.size())};
      double[][] drawn =
          Dense.transpose(Arrays.copyOfRange(draws.values()[0], first, first + features.size()));
      first += features.size();
      String title =
          equations.withCalls(Expression.of(term.getKey()))
              + " in the equation of "
              + equations.laws().entrySet().stream()
                  .filter(law -> law.getValue().names().contains(term.getKey()))
                  .map(Map.Entry::getKey)
                  .collect(Collectors.joining(" and "));
      List<String> labels = term.getValue().stream().map(Expression::toString).toList();
      for (int i = 0; i < labels.size(); i++) {
        double[][] values = FeatureBatch.valuesAt(features, line(range, i));
        double[] mean = Dense.product(weights, values)[0];
        double[][] spread = Dense.transpose(Dense.product(drawn, values));
        DoubleFunction<double[]> edge =
            factor ->
                IntStream.range(0, POINTS)
                    .mapToDouble(
                        p ->
                            mean[p]
                                + factor * Math.sqrt(Vectors.variance(spread[p], draws.count())))
                    .toArray();
        findings.add(
            Curve.of(
                    Axes.of(
                        title + (labels.size() > 1 ? ", along " + labels.get(i) : ""),
                        labels.get(i),
                        "value, within two standard deviations"),
                    "",
                    line(range, i)[i],
                    mean)
                .withBand(edge.apply(-2), edge.apply(2)));
      }
      if (labels.size() == 2) {
        findings.add(plane(Axes.of(title, labels.get(0), labels.get(1)), features, weights, range));
      }
    }
  }

  private static Field plane(Axes axes, Features features, double[][] weights, InputSummary range) {
    double[] x = line(range, 0)[0];
    double[][] line = line(range, 1);
    double[][] values = new double[POINTS][];
    for (int p = 0; p < POINTS; p++) {
      Arrays.fill(line[0], x[p]);
      values[p] = Dense.product(weights, FeatureBatch.valuesAt(features, line))[0];
    }
    return Field.of(axes, x, line[1], values);
  }

  private static double[][] line(InputSummary range, int along) {
    return IntStream.range(0, range.size())
        .mapToObj(
            i ->
                IntStream.range(0, POINTS)
                    .mapToDouble(
                        p ->
                            i == along
                                ? range.minimum(i)
                                    + p * (range.maximum(i) - range.minimum(i)) / (POINTS - 1)
                                : range.mean(i))
                    .toArray())
        .toArray(double[][]::new);
  }
}
