package org.rafda.statespace.scoring;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.rafda.api.Series;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.HeldOut;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Curve;
import org.rafda.api.report.Field;
import org.rafda.api.report.Findings;

/**
 * Shows the forecast from the first held-out start beside its truth, and the inputs that drive it.
 */
public final class ForecastPictures {

  private static final int MOST_TIMES = 1000;
  private static final int MOST_CURVES = 3;

  /** The fewest variables that make a Hovmöller diagram worth drawing. */
  private static final int LEAST_FIELD = 8;

  private final String timeLabel;
  private final List<String> names;
  private final double[] times;
  private final double[][] truth;
  private final double[][] forecast;
  private final List<String> inputNames;
  private final double[][] inputs;

  private ForecastPictures(Evaluation evaluation, Clock clock, int steps) {
    List<HeldOut> first = Runs.heldOut(evaluation, 1, steps).subList(0, 1);
    Series rows = first.get(0).truth();
    int stride = 1 + (rows.rows() - 1) / MOST_TIMES;
    timeLabel = "time (" + clock.unit() + ")";
    names = rows.columns();
    times = new double[1 + (rows.rows() - 1) / stride];
    truth = new double[times.length][];
    forecast = new double[times.length][names.size()];
    inputNames = rows.inputs();
    inputs = new double[times.length][];
    Series all = rows.withoutInputs();
    Runs run = new Runs(evaluation.surrogate(), Runs.starts(first), stride);
    for (int n = 0; n < times.length; n++) {
      times[n] = clock.tick(evaluation.problem()) * stride * n;
      truth[n] = rows.row(n * stride);
      inputs[n] = Arrays.copyOfRange(all.row(n * stride), names.size(), all.variables());
      Arrays.setAll(forecast[n], v -> run.value(0, v));
      run.advance();
    }
    hideRunaway();
  }

  /** Adds the pictures to the findings, once however many metrics ask. */
  public static void draw(Evaluation evaluation, Clock clock, int steps) {
    evaluation
        .sharedByMetrics()
        .get(
            "forecast-pictures",
            ForecastPictures.class,
            () -> {
              ForecastPictures pictures = new ForecastPictures(evaluation, clock, steps);
              pictures.addTo(evaluation.findings());
              return pictures;
            });
  }

  /** Ends a forecast where it runs away, so that it does not flatten the others in its chart. */
  private void hideRunaway() {
    double bound =
        3
            * Arrays.stream(truth)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
    boolean gone = false;
    for (double[] row : forecast) {
      gone |= Arrays.stream(row).anyMatch(value -> !(Math.abs(value) <= bound));
      if (gone) {
        Arrays.fill(row, Double.NaN);
      }
    }
  }

  private void addTo(Findings findings) {
    boolean isField = names.size() >= LEAST_FIELD;
    for (int v = 0; v < (isField ? 1 : Math.min(MOST_CURVES, names.size())); v++) {
      Axes axes = Axes.of("Truth and forecast of " + names.get(v), timeLabel, names.get(v));
      findings.add(Curve.reference(axes, "truth", times, column(truth, v)));
      findings.add(Curve.of(axes, "", times, column(forecast, v)));
    }
    for (int i = 0; i < Math.min(MOST_CURVES, inputNames.size()); i++) {
      Axes axes = Axes.of("The input " + inputNames.get(i), timeLabel, inputNames.get(i));
      findings.add(Curve.reference(axes, "given", times, column(inputs, i)));
    }
    if (isField) {
      findings.add(field("Truth", (actual, predicted) -> actual));
      findings.add(field("Forecast", (actual, predicted) -> predicted));
      findings.add(field("Forecast less truth", (actual, predicted) -> predicted - actual));
    }
  }

  private static double[] column(double[][] rows, int variable) {
    return Arrays.stream(rows).mapToDouble(row -> row[variable]).toArray();
  }

  private Field field(String title, DoubleBinaryOperator value) {
    double[] places = new double[names.size()];
    Arrays.setAll(places, v -> v + 1);
    double[][] values = new double[times.length][places.length];
    for (int n = 0; n < times.length; n++) {
      for (int v = 0; v < places.length; v++) {
        values[n][v] = value.applyAsDouble(truth[n][v], forecast[n][v]);
      }
    }
    return Field.of(Axes.of(title, timeLabel, "variable"), times, places, values);
  }
}
