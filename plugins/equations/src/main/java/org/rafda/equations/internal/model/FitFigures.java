package org.rafda.equations.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.rafda.api.Series;
import org.rafda.api.model.Equations;
import org.rafda.api.model.Training;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Curve;
import org.rafda.api.report.Findings;
import org.rafda.numerics.Vectors;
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
    boolean whole = record.size() == training.trajectories().size();
    for (int k = 0; k < record.size(); k++) {
      String where = whole ? inTrial(k, training) : " in segment " + (k + 1);
      Series rows = record.get(k).observed();
      for (int v = 0; v < noise.columns(); v++) {
        double variance = noise.observation(v, v);
        double[] estimates = record.get(k).estimates().column(v);
        draw(where, rows, v, Vectors.of(rows.rows(), rows::time), estimates, y -> variance, n -> 0);
      }
    }
  }

  /** Returns the words that tell a trial from any others. */
  static String inTrial(int trial, Training training) {
    return training.trajectories().size() > 1 ? " in trial " + training.problem().trial(trial) : "";
  }

  /**
   * Draws one column of a trial.
   *
   * @param times those of the curve, among which are those of the rows
   * @param noise gives the variance of a measurement of some value
   * @param doubt gives the variance of each point of the curve
   */
  void draw(
      String trial,
      Series rows,
      int column,
      double[] times,
      double[] curve,
      DoubleUnaryOperator noise,
      IntToDoubleFunction doubt) {
    if (++drawn > MOST_CURVES) {
      if (drawn == MOST_CURVES + 1) {
        training.findings().note("The report draws the first " + MOST_CURVES + " fitted curves.");
      }
      return;
    }
    String name = training.problem().columns().get(column);
    int count = Math.min(rows.rows(), MOST_ROWS);
    String where = trial + (count < rows.rows() ? ", over the first " + count + " rows" : "");
    double[] at = Vectors.of(count, rows::time);
    double[] seen = Arrays.copyOf(rows.column(column), count);
    double[] x = Arrays.stream(times).filter(time -> time <= at[count - 1]).toArray();
    double[] sd = new double[curve.length];
    Arrays.setAll(sd, n -> Math.sqrt(noise.applyAsDouble(curve[n]) + doubt.applyAsDouble(n)));
    double[] fitted = Vectors.of(count, n -> curve[Arrays.binarySearch(times, at[n])]);
    double[] residuals =
        Vectors.of(count, n -> (seen[n] - fitted[n]) / Math.sqrt(noise.applyAsDouble(fitted[n])));
    boolean logarithmic =
        Arrays.stream(curve).allMatch(y -> y > 0)
            && Arrays.stream(seen).noneMatch(y -> y <= 0)
            && StatUtils.max(sd) > WIDE * StatUtils.min(sd);
    Axes fit = new Axes("The fit of " + name + where, "time", name, logarithmic);
    Axes errors = Axes.of("The residuals of " + name + where, "time", "standard deviations");
    Findings findings = training.findings();
    findings.add(
        banded(fit, "fit, with 90% of measurements", x, curve, sd, Equations.Term.NINETY_PER_CENT));
    findings.add(Curve.reference(fit, "measured", at, seen).asPoints());
    findings.add(Curve.of(errors, "", at, residuals).asPoints());
    findings.add(Curve.reference(errors, "", new double[] {at[0], at[count - 1]}, new double[2]));
  }

  /** Returns a curve within z standard deviations either way, on the scale of its axes. */
  static Curve banded(Axes axes, String label, double[] x, double[] y, double[] sd, double z) {
    double[] low = new double[x.length];
    double[] high = new double[x.length];
    for (int n = 0; n < x.length; n++) {
      double reach = z * sd[n];
      low[n] = axes.logarithmic() ? y[n] / Math.exp(reach / y[n]) : y[n] - reach;
      high[n] = axes.logarithmic() ? y[n] * Math.exp(reach / y[n]) : y[n] + reach;
    }
    return Curve.of(axes, label, x, Arrays.copyOf(y, x.length)).withBand(low, high);
  }
}
