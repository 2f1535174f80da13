package org.rafda.learning.internal.variational;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.rafda.api.model.Training;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Curve;
import org.rafda.api.report.Findings;
import org.rafda.statespace.Noise;
import org.rafda.statespace.Segment;
import org.rafda.statespace.series.Rows;

/** Tells the user how a fit is getting on, and what it chose. */
final class SearchReport {
  private static final Axes EVIDENCE =
      Axes.of("The variational search", "iteration", "gain in log evidence");

  /** The number of iterations is not known ahead; after this many the fit counts as half done. */
  private static final double TYPICAL_HALF = 4;

  private final Training training;

  /** The cost after each iteration, by the name of the model that was searched for. */
  private final Map<String, List<Double>> costs = new LinkedHashMap<>();

  SearchReport(Training training) {
    this.training = training;
  }

  /** Notes the cost after an iteration in the search for a model. */
  void iterated(String name, double cost) {
    costs.computeIfAbsent(name, first -> new ArrayList<>()).add(cost);
    during(0);
  }

  /** Receives the part of the next iteration that is done. */
  void during(double part) {
    training.progress().accept(1 - StrictMath.pow(2, -(iterations() + part) / TYPICAL_HALF));
  }

  private int iterations() {
    return costs.values().stream().mapToInt(List::size).sum();
  }

  /** Reports the search whose result is kept. */
  void close(String name, String details, Outcome outcome) {
    training.progress().accept(1);
    Findings findings = training.findings();
    warnUnlessConverged(name, outcome);
    long lost = Rows.count(training.trajectories()) - outcome.point().rows().length;
    if (lost > 0) {
      findings.warn(
          "variational left out %s rows that lie in gaps of more than %s missing values, or in segments too short for one step"
              .formatted(lost, Segment.LONGEST_GAP));
    }
    findings.note(
        "variational learned %s%s%s: %s effective weights"
            .formatted(
                name + details,
                iterations() > 0 ? " in " + iterations() + " iterations" : "",
                outcome.converged() ? "" : ", without converging",
                Math.round(StatUtils.sum(outcome.last().posterior().determination()))));
    Noise noise = outcome.point().noise();
    if (!noise.shape().isWhite()) {
      findings.note("The rows are likeliest with " + noise.shape() + ".");
    }
    if (training.problem().noise().isEmpty()) {
      findings.add(noise.table(training.problem()));
    }
    drawEvidence();
  }

  /** Marks a model whose search did not converge. */
  void warnUnlessConverged(String what, Outcome outcome) {
    String warning =
        "the search for %s did not converge: %s. Its values are the best that it tried, and may be far from the best fit";
    if (!outcome.converged()) {
      training.findings().warn(warning.formatted(what, outcome.reason()));
    }
  }

  private void drawEvidence() {
    double first = costs.values().stream().findFirst().map(search -> search.get(0)).orElse(0.0);
    int done = 0;
    for (Map.Entry<String, List<Double>> search : costs.entrySet()) {
      double[] gains = search.getValue().stream().mapToDouble(cost -> (first - cost) / 2).toArray();
      double[] x = IntStream.rangeClosed(done + 1, done + gains.length).asDoubleStream().toArray();
      training.findings().add(Curve.of(EVIDENCE, search.getKey(), x, gains));
      done += gains.length;
    }
  }
}
