package org.rafda.learning.internal.variational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.rafda.api.model.Training;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Curve;
import org.rafda.statespace.NoiseShape;
import org.rafda.statespace.Segment;
import org.rafda.statespace.series.Rows;

/** Tells the user how a fit is getting on and what it chose, and keeps its checkpoint. */
final class SearchReport {
  private static final Axes EVIDENCE =
      Axes.of("The variational search", "iteration", "gain in log evidence");

  /** The number of iterations is not known ahead; after this many the fit counts as half done. */
  private static final double TYPICAL_HALF = 4;

  /** The arithmetic operations in an iteration beyond which the user is warned. */
  private static final double SLOW = 2e12;

  private final Training training;
  private final Map<String, List<Double>> scores = new LinkedHashMap<>();
  private final SearchStates states;
  private int iterations;

  SearchReport(Training training) {
    this.training = training;
    states = training.checkpoints().latest(SearchStates.class).orElseGet(SearchStates::new);
  }

  /** Warns if the normal equations of so many weights will take minutes an iteration. */
  void expect(int weights) {
    double values = (double) training.problem().rows() * training.problem().variables();
    if (values * weights * weights > SLOW) {
      training
          .findings()
          .warn(
              "variational has "
                  + weights
                  + " weights to fit, and its time grows with their square; use fewer features, or a model that shares them, such as local");
    }
  }

  /** Returns the watcher of one search. */
  Watcher watcher(String search) {
    return new Watcher(search);
  }

  /** Receives the least cost so far, after each iteration of one search. */
  final class Watcher implements DoubleConsumer {
    private final String search;

    private Watcher(String search) {
      this.search = search;
    }

    @Override
    public void accept(double cost) {
      scores.computeIfAbsent(search, name -> new ArrayList<>()).add(cost);
      iterations++;
      during(0);
    }

    /** Receives the part of the next iteration that is done. */
    void during(double part) {
      training.progress().accept(1 - StrictMath.pow(2, -(iterations + part) / TYPICAL_HALF));
    }

    /** Returns how far the search that began at a cost had come in an earlier run. */
    Optional<SearchStates.State> earlier(double firstCost) {
      return states.begin(firstCost);
    }

    /** Notes how far it has come, and saves that if it is time to. */
    void keep(SearchStates.State state) {
      states.put(state);
      if (training.checkpoints().due()) {
        training.checkpoints().save(states);
      }
    }
  }

  /** Reports the search whose result is kept. */
  void close(String name, String details, Outcome outcome) {
    training.progress().accept(1);
    warnUnlessConverged(name, outcome, training);
    long lost =
        Rows.count(training.trajectories())
            - outcome.point().record().stream().mapToLong(segment -> segment.rows().length).sum();
    if (lost > 0) {
      training
          .findings()
          .warn(
              "variational left out %s rows that lie in gaps of more than %s missing values, or in segments too short for one step"
                  .formatted(lost, Segment.LONGEST_GAP));
    }
    training
        .findings()
        .note(
            String.format(
                Locale.ROOT,
                "variational learned %s%s%s: %.0f effective weights",
                name + details,
                iterations > 0 ? " in " + iterations + " iterations" : "",
                outcome.converged() ? "" : ", without converging",
                Arrays.stream(outcome.last().posterior().determination()).sum()));
    NoiseShape shape = outcome.point().noise().shape();
    if (!shape.isWhite()) {
      training.findings().note("The rows are likeliest with " + shape + ".");
    }
    if (training.problem().noise().isEmpty()) {
      training.findings().add(outcome.point().noise().table(training.problem()));
    }
    drawEvidence();
  }

  /** Marks a model whose search did not converge. */
  static void warnUnlessConverged(String what, Outcome outcome, Training training) {
    if (!outcome.converged()) {
      training
          .findings()
          .warn(
              "the search for %s did not converge: %s. Its values are the best that it tried, and may be far from the best fit"
                  .formatted(what, outcome.ending().reason()));
    }
  }

  private void drawEvidence() {
    double first = scores.values().stream().findFirst().map(costs -> costs.get(0)).orElse(0.0);
    int done = 0;
    for (Map.Entry<String, List<Double>> search : scores.entrySet()) {
      double[] gains =
          search.getValue().stream().mapToDouble(score -> (first - score) / 2).toArray();
      double[] x = IntStream.rangeClosed(done + 1, done + gains.length).asDoubleStream().toArray();
      training.findings().add(Curve.of(EVIDENCE, search.getKey(), x, gains));
      done += gains.length;
    }
  }
}
