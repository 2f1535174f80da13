package org.rafda.paper.internal.metrics;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.filter.Analyses;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.model.SharedWork;
import org.rafda.api.model.Surrogate;

/**
 * The lead times at which forecasts are scored.
 *
 * @param times the leads in model time, rising
 * @param interval the model time of one step
 */
record Leads(List<Double> times, double interval) {
  static final String HELP =
      "The lead times, in model time; by default 1, 2, 5, 10, 20 and 50 steps";

  private static final List<Integer> DEFAULT_STEPS = List.of(1, 2, 5, 10, 20, 50);

  /** How far, in steps, a lead may miss a step: intervals such as a month are never exact. */
  private static final double TOLERANCE = 0.01;

  private static final int MOST_STEPS = 10_000_000;

  /** Returns the leads that the user gave, or the default ones if there are none. */
  static Leads of(List<Double> given, Problem problem) {
    double interval = problem.interval();
    List<Double> times =
        given.isEmpty() ? DEFAULT_STEPS.stream().map(n -> time(n, interval)).toList() : given;
    return new Leads(times.stream().distinct().sorted().toList(), interval);
  }

  /** Returns the time of some steps as a person would write it: 0.3, not 0.30000000000000004. */
  static double time(double steps, double interval) {
    return BigDecimal.valueOf(steps * interval).round(new MathContext(12)).doubleValue();
  }

  /** Objects, under a key, to each lead that falls between steps. */
  void check(String key, Objections objections) {
    for (double lead : times) {
      double steps = lead / interval;
      if (steps > MOST_STEPS) {
        objections.add(
            key, "the lead " + lead + " is more than " + MOST_STEPS + " steps of " + interval);
      } else if (Math.abs(steps - Math.rint(steps)) > TOLERANCE) {
        double before = time(Math.floor(steps), interval);
        double after = time(Math.ceil(steps), interval);
        String reason =
            "the lead %s is not a whole number of steps of %s; the nearest are %s and %s";
        objections.add(key, reason.formatted(lead, interval, before, after));
      }
    }
  }

  /** Returns the steps to the lead with the given index. */
  int steps(int lead) {
    return (int) Math.rint(times.get(lead) / interval);
  }

  /** Returns the steps to the last lead. */
  int reach() {
    return steps(times.size() - 1);
  }

  /**
   * Returns the skill at each lead of forecasts from every analysis ensemble that the assimilation
   * kept. Metrics with the same leads share the forecasts.
   */
  Stream<EnsembleSkill> verify(Evaluation evaluation) {
    SharedWork shared = evaluation.sharedByMetrics();
    return Stream.of(shared.get("skill " + this, EnsembleSkill[].class, () -> skills(evaluation)));
  }

  private EnsembleSkill[] skills(Evaluation evaluation) {
    Analyses analyses = evaluation.analyses();
    if (analyses.keptCycles().isEmpty()) {
      throw new InvalidInputException(
          "the assimilation kept no ensemble to forecast from; raise assimilation.forecasts");
    }
    int members = analyses.ensemble(analyses.keptCycles().get(0))[0].length;
    EnsembleSkill[] skills = new EnsembleSkill[times.size()];
    Arrays.setAll(skills, lead -> new EnsembleSkill(members));
    Series truth = evaluation.analysedTruth(reach());
    Surrogate surrogate = evaluation.surrogate();
    for (int cycle : analyses.keptCycles()) {
      // A stream for each forecast keeps the score at one lead the same whatever the others are.
      Propagator propagator =
          analyses.propagator(evaluation.random().stream("ensemble-forecast/" + cycle));
      double[][] ensemble = analyses.ensemble(cycle);
      for (int lead = 0; lead < skills.length && cycle + steps(lead) < truth.rows(); lead++) {
        propagator.repeated(steps(lead) - (lead == 0 ? 0 : steps(lead - 1))).advance(ensemble);
        for (int v = 0; v < surrogate.variables(); v++) {
          skills[lead].add(ensemble[surrogate.position(v)], truth.value(cycle + steps(lead), v));
        }
      }
    }
    return skills;
  }
}
