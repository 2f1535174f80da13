package org.rafda.forecasting.internal.baselines;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Curve;
import org.rafda.api.report.Findings;
import org.rafda.api.report.Table;
import org.rafda.statespace.validation.Errors;
import org.rafda.statespace.validation.Validation;

/** Held-out scores for the user: a table, and the errors by lead time. */
public final class ScoreTable {
  /** The mark of the model that is kept. */
  public static final String SAVED = "saved";

  private static final int MOST_POINTS = 500;

  private final List<List<String>> rows = new ArrayList<>();

  /** The errors of the first model of each name. */
  private final Map<String, Errors> curves = new LinkedHashMap<>();

  /** Adds a model. All must have been scored at the same origins. */
  public void add(String name, Errors errors, String mark, String settings) {
    rows.add(List.of(name, figure(errors.score()), mark, settings));
    curves.putIfAbsent(name, errors);
  }

  /** Reports the table and the curves. */
  public void report(Validation validation, Findings findings) {
    int horizon = validation.horizon();
    Axes axes =
        new Axes(
            "Held-out error by lead time", "steps ahead", "mean squared error / variance", true);
    int[] steps =
        IntStream.iterate(0, s -> s < horizon, s -> s + 1 + horizon / MOST_POINTS).toArray();
    double[] leads = Arrays.stream(steps).mapToDouble(step -> step + 1).toArray();
    for (Map.Entry<String, Errors> curve : curves.entrySet()) {
      DoubleStream scores = Arrays.stream(steps).mapToDouble(curve.getValue()::scoreAt);
      // A model that blows up would flatten the others.
      double[] shown = scores.map(score -> score < 100 ? score : Double.NaN).toArray();
      findings.add(Curve.of(axes, curve.getKey(), leads, shown));
    }
    String title =
        "Mean squared error / variance, 1 to %s steps ahead, from %s held-out origins"
            .formatted(horizon, curves.values().iterator().next().origins());
    findings.add(new Table(title, List.of("model", "error", "", "settings"), rows));
    int wanted = validation.training().problem().horizon().orElse(0);
    if (wanted > horizon) {
      findings.warn(
          "the record is too short to test %s steps ahead; models were tested on %s"
              .formatted(wanted, horizon));
    }
  }

  /** Writes a number to three significant figures. */
  public static String figure(double value) {
    return String.format(Locale.ROOT, "%.3g", value);
  }
}
