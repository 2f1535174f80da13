package org.rafda.statespace.scoring;

import static org.mockito.Mockito.atLeastOnce;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.mockito.ArgumentCaptor;
import org.rafda.api.Problem;
import org.rafda.api.Propagator;
import org.rafda.api.RandomSource;
import org.rafda.api.Series;
import org.rafda.api.filter.Analyses;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.HeldOut;
import org.rafda.api.metric.Metric;
import org.rafda.api.metric.Score;
import org.rafda.api.model.Surrogate;
import org.rafda.api.report.Curve;
import org.rafda.api.report.Findings;
import org.rafda.numerics.RandomStreams;

/** A trial whose truth a test writes out, and which remembers what a metric asked for. */
public final class FakeEvaluation implements Evaluation {

  int mostStepsAsked;
  public Analyses analyses;

  private final Findings findings = mock(Findings.class);
  private final Surrogate surrogate;
  private final List<Series> truths;

  public FakeEvaluation(Surrogate surrogate, Series... truths) {
    this.surrogate = surrogate;
    this.truths = List.of(truths);
  }

  /** Returns a surrogate that applies one map to each of its variables. */
  public static Surrogate map(int variables, DoubleUnaryOperator map) {
    return new Surrogate() {
      @Override
      public int variables() {
        return variables;
      }

      @Override
      public Propagator propagator(int points) {
        return states -> {
          for (double[] variable : states) {
            Arrays.setAll(variable, p -> map.applyAsDouble(variable[p]));
          }
        };
      }
    };
  }

  /** Returns the rows of a surrogate's own run. */
  public static Series run(Surrogate surrogate, int steps, double... start) {
    Runs runs = new Runs(surrogate, Runs.batch(List.of(start)), 1);
    double[][] rows = new double[steps + 1][surrogate.variables()];
    for (double[] row : rows) {
      Arrays.setAll(row, v -> runs.value(0, v));
      runs.advance();
    }
    return Series.of(rows);
  }

  public double[] scores(Metric metric) {
    return metric.score(this).stream().mapToDouble(Score::value).toArray();
  }

  public double score(Metric metric) {
    return scores(metric)[0];
  }

  public List<String> objectionsOf(Metric metric) {
    List<String> objections = new ArrayList<>();
    metric.check(problem(), (key, reason) -> objections.add(key + ": " + reason));
    return objections;
  }

  @Override
  public Surrogate surrogate() {
    return surrogate;
  }

  @Override
  public Problem problem() {
    return Problem.of(truths);
  }

  @Override
  public List<HeldOut> heldOut(int count, int steps) {
    mostStepsAsked = Math.max(mostStepsAsked, steps);
    return truths.stream()
        .limit(count)
        .map(truth -> HeldOut.of(truth.row(0), truth.slice(0, Math.min(steps + 1, truth.rows()))))
        .toList();
  }

  @Override
  public boolean hasAnalyses() {
    return analyses != null;
  }

  @Override
  public Analyses analyses() {
    return Objects.requireNonNull(analyses);
  }

  @Override
  public Series analysedTruth(int extraSteps) {
    return truths.get(0);
  }

  @Override
  public RandomSource random() {
    return RandomStreams.of(1, 1);
  }

  @Override
  public Findings findings() {
    return findings;
  }

  /** Returns the curves that metrics have drawn, of which there must be some. */
  public List<Curve> curves() {
    ArgumentCaptor<Curve> curves = ArgumentCaptor.captor();
    verify(findings, atLeastOnce()).add(curves.capture());
    return curves.getAllValues();
  }
}
