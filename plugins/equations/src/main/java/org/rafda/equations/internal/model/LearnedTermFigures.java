package org.rafda.equations.internal.model;

import java.util.Arrays;
import java.util.List;
import org.rafda.api.model.Features;
import org.rafda.api.model.InputSummary;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Field;
import org.rafda.api.report.Findings;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.expression.Expression;
import org.rafda.statespace.features.FeatureBatch;

/**
 * Draws a learned term over the range of its arguments: along each, with the others at their means,
 * and over the plane of two.
 */
record LearnedTermFigures(EquationModel model, int term, InputSummary range) {
  private static final int POINTS = 60;

  void draw(Findings findings) {
    TypedEquations equations = model.dynamics().equations();
    Expression call = equations.withCalls(Expression.of(equations.learnedName(term)));
    String title = call + " in the equation of " + String.join(" and ", equations.movedBy(term));
    List<String> labels = call.arguments().stream().map(Expression::toString).toList();
    double[][] draws = Dense.transpose(model.draws().values()[0]);
    for (int i = 0; i < labels.size(); i++) {
      double[][] line = line(i);
      double[] mean = values(line, model.theta())[0];
      double[] deviations =
          Arrays.stream(Dense.transpose(values(line, draws)))
              .mapToDouble(drawn -> Math.sqrt(Vectors.variance(drawn, model.draws().count())))
              .toArray();
      String along = labels.size() > 1 ? ", along " + labels.get(i) : "";
      Axes axes = Axes.of(title + along, labels.get(i), "value, within two standard deviations");
      findings.add(FitFigures.banded(axes, "", line[i], mean, deviations, 2));
    }
    if (labels.size() == 2) {
      findings.add(plane(Axes.of(title, labels.get(0), labels.get(1))));
    }
  }

  private Field plane(Axes axes) {
    double[] x = line(0)[0];
    double[][] line = line(1);
    double[][] values = new double[POINTS][];
    for (int p = 0; p < POINTS; p++) {
      Arrays.fill(line[0], x[p]);
      values[p] = values(line, model.theta())[0];
    }
    return Field.of(axes, x, line[1], values);
  }

  /** Returns the term at a batch of arguments, under each θ. */
  private double[][] values(double[][] arguments, double[]... thetas) {
    Features features = model.dynamics().bases().get(term).features();
    int first = model.dynamics().firstWeight(term);
    double[][] weights = new double[thetas.length][];
    Arrays.setAll(weights, k -> Arrays.copyOfRange(thetas[k], first, first + features.size()));
    return Dense.product(weights, FeatureBatch.valuesAt(features, arguments));
  }

  private double[][] line(int along) {
    double[][] line = Dense.ofRows(range.size(), i -> Vectors.filled(POINTS, range.mean(i)));
    double least = range.minimum(along);
    Arrays.setAll(line[along], p -> least + p * (range.maximum(along) - least) / (POINTS - 1));
    return line;
  }
}
