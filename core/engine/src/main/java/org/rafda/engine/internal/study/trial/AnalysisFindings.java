package org.rafda.engine.internal.study.trial;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.rafda.api.Series;
import org.rafda.api.model.StateEstimates;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Curve;
import org.rafda.api.report.Findings;
import org.rafda.engine.internal.study.result.Outcome;
import org.rafda.engine.internal.study.truth.AnalysedRun;
import org.rafda.numerics.Vectors;

/** Draws an estimator's run for the report, and warns if it lost the truth. */
final class AnalysisFindings {
  private static final int VARIABLES_DRAWN = 3;
  private static final int CYCLES_DRAWN = 50;

  /** The most points in the curves of the error and the spread. */
  private static final int POINTS = 100;

  /** The cycles in a stretch that is judged as a whole, so that one bad analysis is no loss. */
  private static final int STRETCH = 20;

  /**
   * The truth is lost in a stretch if the error is more than so many times the spread, and more
   * than this share of the truth's own standard deviation.
   */
  private static final double SPREADS = 3;

  private static final double CLIMATE = 0.5;

  /** The share of the stretches that must be lost for a warning. */
  private static final double WARNING = 0.05;

  private final AnalysedRun run;
  private final Series means;
  private final Optional<Series> deviations;
  private final int first;
  private final int end;

  /** The variables that have both an estimate and a truth. */
  private final int[] variables;

  AnalysisFindings(AnalysedRun run) {
    this.run = run;
    means = run.means();
    deviations = run.analyses().filtered().map(StateEstimates::deviations);
    first = run.analyses().burnIn() + 1;
    end = Math.min(means.rows(), run.truth().rows());
    IntStream estimated = IntStream.range(0, means.variables());
    variables = estimated.filter(v -> !Double.isNaN(run.truth().value(0, v))).toArray();
  }

  void report(Findings findings) {
    double[] errors = meanSquares((v, n) -> means.value(n, v) - run.truth().value(n, v));
    double[] spreads = meanSquares(this::deviation);
    warnIfLost(errors, spreads, findings);
    if (findings.wanted() && end > first) {
      drawn().forEach(v -> draw(v, findings));
      int width = (errors.length + POINTS - 1) / POINTS;
      double[] times =
          IntStream.iterate(first, n -> n < end, n -> n + width)
              .mapToDouble(run.observed()::time)
              .map(time -> time - run.observed().time(0))
              .toArray();
      Axes axes = new Axes("Error and spread of the analyses", "time", "root mean square", true);
      findings.add(Curve.of(axes, "error", times, roots(errors, width)));
      deviations.ifPresent(
          known -> findings.add(Curve.of(axes, "spread", times, roots(spreads, width))));
    }
  }

  /** An estimator that tells no spread is judged by the truth's variation alone. */
  private void warnIfLost(double[] errors, double[] spreads, Findings findings) {
    IntToDoubleFunction variance = v -> Vectors.variance(run.truth().column(v), run.truth().rows());
    double climate = Math.sqrt(IntStream.of(variables).mapToDouble(variance).average().orElse(0));
    double[] error = roots(errors, STRETCH);
    double[] spread = roots(spreads, STRETCH);
    long lost =
        IntStream.range(0, error.length)
            .filter(i -> error[i] > Math.max(SPREADS * spread[i], CLIMATE * climate))
            .count();
    if (lost > WARNING * error.length) {
      findings.warn(
          "%s for %d%% of the scored cycles: its error there is far beyond its spread, and near that of a guess"
              .formatted(Outcome.LOST, 100 * lost / error.length));
    }
  }

  /** Returns the first few variables, of which one is not observed if there is such a one. */
  private IntStream drawn() {
    IntStream unseen = IntStream.of(variables).filter(v -> columnOf(v) < 0).limit(1);
    return IntStream.concat(unseen, IntStream.of(variables))
        .distinct()
        .limit(VARIABLES_DRAWN)
        .sorted();
  }

  private int columnOf(int variable) {
    return run.observed().columns().indexOf(run.truth().columns().get(variable));
  }

  private void draw(int v, Findings findings) {
    String name = run.truth().columns().get(v);
    Axes axes = Axes.of("The estimate of " + name + ", with its 95% band", "time", name);
    double[] times = last(n -> n * run.observed().interval());
    findings.add(Curve.reference(axes, "truth", times, last(n -> run.truth().value(n, v))));
    if (columnOf(v) >= 0) {
      double[] seen = last(n -> run.observed().value(n, columnOf(v)));
      findings.add(Curve.reference(axes, "observations", times, seen).asPoints());
    }
    double[] low = last(n -> means.value(n, v) - 1.96 * deviation(v, n));
    double[] high = last(n -> means.value(n, v) + 1.96 * deviation(v, n));
    findings.add(Curve.of(axes, "", times, last(n -> means.value(n, v))).withBand(low, high));
  }

  private double[] last(IntToDoubleFunction atCycle) {
    return IntStream.range(Math.max(first, end - CYCLES_DRAWN), end).mapToDouble(atCycle).toArray();
  }

  private double deviation(int variable, int cycle) {
    return deviations.isPresent() ? deviations.get().value(cycle, variable) : 0;
  }

  /** A value for a variable and a cycle. */
  private interface Cell {
    double at(int variable, int cycle);
  }

  /** Returns the mean square over the variables, at each scored cycle. */
  private double[] meanSquares(Cell cell) {
    double[] squares = new double[Math.max(0, end - first)];
    for (int v : variables) {
      for (int n = first; n < end; n++) {
        double value = cell.at(v, n);
        squares[n - first] += value * value / variables.length;
      }
    }
    return squares;
  }

  /** Returns the root of the mean of each stretch of so many squares. */
  private static double[] roots(double[] squares, int width) {
    return IntStream.iterate(0, n -> n < squares.length, n -> n + width)
        .mapToObj(n -> Arrays.stream(squares, n, Math.min(n + width, squares.length)))
        .mapToDouble(stretch -> Math.sqrt(stretch.average().orElseThrow()))
        .toArray();
  }
}
