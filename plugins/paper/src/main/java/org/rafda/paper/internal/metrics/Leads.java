package org.rafda.paper.internal.metrics;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.metric.Score;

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
        objections.add(
            key,
            "the lead "
                + lead
                + " is not a whole number of steps of "
                + interval
                + "; the nearest are "
                + time(Math.floor(steps), interval)
                + " and "
                + time(Math.ceil(steps), interval));
      }
    }
  }

  int count() {
    return times.size();
  }

  /** Returns the steps to the lead with the given index. */
  int steps(int lead) {
    return (int) Math.rint(times.get(lead) / interval);
  }

  /** Returns the steps to the last lead. */
  int reach() {
    return steps(count() - 1);
  }

  /** Returns one score for each lead, from a function of its index. */
  List<Score> scores(IntToDoubleFunction value) {
    return IntStream.range(0, count())
        .mapToObj(i -> Score.at(times.get(i), value.applyAsDouble(i)))
        .toList();
  }
}
