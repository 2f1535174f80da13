package org.rafda.equations.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.rafda.api.Series;
import org.rafda.api.model.Equations;
import org.rafda.api.model.Training;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Curve;
import org.rafda.statespace.Noise;
import org.rafda.statespace.Segment;

/** Draws the fitted curve of each column through each trial's data, and under it the residuals. */
final class FitFigures {
  private static final int MOST_CURVES = 48;
  private static final int MOST_ROWS = 1000;

  /** Positive values are drawn on a logarithmic axis if their noise grows by this factor. */
  private static final double WIDE = 30;

  private final Training training;
  private int drawn;

  FitFigures(Training training) {
    this.training = training;
  }

  /** Draws the rows that a fit with model error estimated. */
  void draw(List<Segment> record, Noise noise) {
    for (int k = 0; k < record.size(); k++) {
      Series rows = record.get(k).observed();
      for (int v = 0; v < noise.columns(); v++) {
        double variance = noise.observation(v, v);
        double[] curve = record.get(k).estimates().column(v);
        double[] residuals = rows.column(v);
        Arrays.setAll(residuals, n -> (residuals[n] - curve[n]) / Math.sqrt(variance));
        draw(
            record.size() == training.trajectories().size() ? trial(k) : " in segment " + (k + 1),
            rows,
            v,
            IntStream.range(0, curve.length).mapToDouble(rows::time).toArray(),
            curve,
            Arrays.stream(curve).map(value -> variance).toArray(),
            residuals);
      }
    }
  }

  /** Returns the words that tell a trial from any others. */
  String trial(int trial) {
    return training.trajectories().size() > 1 ? " in trial " + training.problem().trial(trial) : "";
  }

  /**
   * Draws one column of a trial.
   *
   * @param variances those of a measurement at each time of the curve
   * @param residuals one for each row, over its standard deviation
   */
  void draw(
      String trial,
      Series rows,
      int column,
      double[] times,
      double[] curve,
      double[] variances,
      double[] residuals) {
    if (++drawn > MOST_CURVES) {
      if (drawn == MOST_CURVES + 1) {
        training.findings().note("The report draws the first " + MOST_CURVES + " fitted curves.");
      }
      return;
    }
    String name = training.problem().columns().get(column);
    int count = Math.min(rows.rows(), MOST_ROWS);
    String where = trial + (count < rows.rows() ? ", over the first " + count + " rows" : "");
    double[] at = IntStream.range(0, count).mapToDouble(rows::time).toArray();
    double[] seen = Arrays.copyOf(rows.column(column), count);
    double[] x = Arrays.stream(times).filter(time -> time <= at[count - 1]).toArray();
    double[] spread = Arrays.stream(variances).map(Math::sqrt).sorted().toArray();
    boolean logarithmic =
        Arrays.stream(curve).allMatch(y -> y > 0)
            && Arrays.stream(seen).noneMatch(y -> y <= 0)
            && spread[spread.length - 1] > WIDE * spread[0];
    DoubleFunction<double[]> edge =
        z ->
            IntStream.range(0, x.length)
                .mapToDouble(
                    n -> {
                      double reach = z * Math.sqrt(variances[n]);
                      return logarithmic ? curve[n] * Math.exp(reach / curve[n]) : curve[n] + reach;
                    })
                .toArray();
    Axes fit = new Axes("The fit of " + name + where, "time", name, logarithmic);
    double z = Equations.Term.NINETY_PER_CENT;
    Axes errors = Axes.of("The residuals of " + name + where, "time", "standard deviations");
    Arrays.asList(
            Curve.of(fit, "fit, with 90% of measurements", x, edge.apply(0))
                .withBand(edge.apply(-z), edge.apply(z)),
            Curve.reference(fit, "measured", at, seen).asPoints(),
            Curve.of(errors, "", at, Arrays.copyOf(residuals, count)).asPoints(),
            Curve.reference(errors, "", new double[] {at[0], at[count - 1]}, new double[2]))
        .forEach(training.findings()::add);
  }
}
