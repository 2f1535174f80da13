package org.rafda.statespace.scoring;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rafda.api.Series;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.HeldOut;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Curve;
import org.rafda.api.report.Field;
import org.rafda.api.report.Findings;
import org.rafda.numerics.Dense;
import org.rafda.statespace.Matrices;

/**
 * Shows the forecast from the first held-out start beside its truth, and the inputs that drive it.
 */
public final class ForecastPictures {
  private static final int MOST_TIMES = 1000;
  private static final int MOST_CURVES = 3;

  /** The fewest variables that make a Hovmöller diagram worth drawing. */
  private static final int LEAST_FIELD = 8;

  /** A forecast ends at this multiple of the truth's reach, or it would flatten its chart. */
  private static final double RUNAWAY = 3;

  private ForecastPictures() {}

  /** Adds the pictures to the findings, once however many metrics ask. */
  public static void draw(Evaluation evaluation, Clock clock, int steps) {
    evaluation
        .sharedByMetrics()
        .get("forecast-pictures", Series.class, () -> drawFirst(evaluation, clock, steps));
  }

  private static Series drawFirst(Evaluation evaluation, Clock clock, int steps) {
    HeldOut first = Runs.heldOut(evaluation, 1, steps).get(0);
    Series rows = first.truth();
    int variables = rows.variables();
    int stride = 1 + (rows.rows() - 1) / MOST_TIMES;
    double[] times = new double[1 + (rows.rows() - 1) / stride];
    double[][] truth = new double[times.length][];
    Arrays.setAll(times, n -> clock.tick(evaluation.problem()) * stride * n);
    Arrays.setAll(truth, n -> rows.row(n * stride));
    double[][] forecast =
        forecast(new Runs(evaluation.surrogate(), Runs.starts(List.of(first)), stride), truth);
    Findings findings = evaluation.findings();
    String time = "time (" + clock.unit() + ")";
    for (int v = 0; v < (variables >= LEAST_FIELD ? 1 : Math.min(MOST_CURVES, variables)); v++) {
      String name = rows.columns().get(v);
      Axes axes = Axes.of("Truth and forecast of " + name, time, name);
      findings.add(Curve.reference(axes, "truth", times, Dense.transpose(truth)[v]));
      findings.add(Curve.of(axes, "", times, Dense.transpose(forecast)[v]));
    }
    for (String name : rows.inputs().stream().limit(MOST_CURVES).toList()) {
      double[] all = rows.withoutInputs().column(variables + rows.inputs().indexOf(name));
      double[] given = IntStream.range(0, times.length).mapToDouble(n -> all[n * stride]).toArray();
      findings.add(
          Curve.reference(Axes.of("The input " + name, time, name), "given", times, given));
    }
    if (variables >= LEAST_FIELD) {
      double[] places = IntStream.rangeClosed(1, variables).asDoubleStream().toArray();
      findings.add(Field.of(Axes.of("Truth", time, "variable"), times, places, truth));
      findings.add(Field.of(Axes.of("Forecast", time, "variable"), times, places, forecast));
      Matrices.addScaled(-1, truth, forecast);
      findings.add(
          Field.of(Axes.of("Forecast less truth", time, "variable"), times, places, forecast));
    }
    return rows;
  }

  /** Returns a row of a run for each row of the truth; NaN from where it runs away. */
  private static double[][] forecast(Runs run, double[][] truth) {
    DoubleStream known =
        Arrays.stream(truth).flatMapToDouble(Arrays::stream).filter(Double::isFinite);
    double bound = RUNAWAY * known.map(Math::abs).max().orElse(0);
    double[][] forecast = new double[truth.length][truth[0].length];
    boolean gone = false;
    for (double[] row : forecast) {
      Arrays.setAll(row, v -> run.value(0, v));
      gone |= Arrays.stream(row).anyMatch(value -> !(Math.abs(value) <= bound));
      if (gone) {
        Arrays.fill(row, Double.NaN);
      }
      run.advance();
    }
    return forecast;
  }
}
