package org.rafda.statespace.scoring;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.rafda.api.Problem;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.HeldOut;
import org.rafda.api.system.DynamicalSystem;

/**
 * Tells time in Lyapunov times where the exponent is known, and otherwise in model time.
 *
 * @param exponent the largest Lyapunov exponent
 */
public record Clock(OptionalDouble exponent) {
  /** The steps that stand in for a Lyapunov time where there is none. */
  private static final int TYPICAL_STEPS = 100;

  private static final int SURVEY_SEGMENTS = 20;
  private static final int SURVEY_LYAPUNOV_TIMES = 10;

  /** Returns the clock of a study's system; measured data have none, and keep to model time. */
  public static Clock of(Optional<DynamicalSystem> system) {
    return new Clock(system.map(DynamicalSystem::lyapunovExponent).orElse(OptionalDouble.empty()));
  }

  /** Returns enough held-out truth to tell each variable's range and variance. */
  public List<HeldOut> survey(Evaluation evaluation) {
    int steps = stepsOfGrowth(SURVEY_LYAPUNOV_TIMES, evaluation.problem());
    return Runs.heldOut(evaluation, SURVEY_SEGMENTS, steps);
  }

  String unit() {
    return exponent.isPresent() ? "Lyapunov times" : "time units";
  }

  /** Returns the length of one step, in the clock's unit. */
  double tick(Problem problem) {
    return problem.interval() * exponent.orElse(1);
  }

  /** Returns the whole steps, at least one, that are nearest to a time in the clock's unit. */
  int steps(double time, Problem problem) {
    return Math.max(1, (int) Math.rint(time / tick(problem)));
  }

  /** Returns the steps in some Lyapunov times, or a stand-in for them. */
  int stepsOfGrowth(int lyapunovTimes, Problem problem) {
    return exponent.isPresent() ? steps(lyapunovTimes, problem) : lyapunovTimes * TYPICAL_STEPS;
  }
}
