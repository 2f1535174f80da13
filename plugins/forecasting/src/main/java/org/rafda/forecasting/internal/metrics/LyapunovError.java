package org.rafda.forecasting.internal.metrics;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.Metric;
import org.rafda.api.metric.Score;
import org.rafda.api.system.DynamicalSystem;

/**
 * The absolute relative error of the surrogate's largest Lyapunov exponent. The system's is
 * measured in the same way, since a published one may be off by more than a good model is.
 */
public final class LyapunovError implements Metric {
  private final LyapunovExponent exponent;
  private final Optional<DynamicalSystem> system;

  @Inject
  LyapunovError(LyapunovExponent.Settings settings, Optional<DynamicalSystem> system) {
    this.exponent = new LyapunovExponent(settings, system);
    this.system = system;
  }

  @Override
  public void check(Problem problem, Objections objections) {
    if (system.filter(LyapunovError::isResolved).isEmpty()) {
      objections.add(
          "",
          "lyapunov-error needs a system with no unresolved variables; lyapunov-exponent reports the model's exponent alone");
    } else if (!Set.copyOf(problem.inputs()).equals(Set.copyOf(system.orElseThrow().inputs()))) {
      objections.add(
          "",
          "lyapunov-error needs a model with the system's own inputs, and observations.inputs gives it others; lyapunov-exponent reports the model's exponent alone");
    }
  }

  private static boolean isResolved(DynamicalSystem system) {
    return IntStream.range(system.variables().size(), system.dimension())
        .allMatch(system::isBookkeeping);
  }

  @Override
  public OptionalDouble ideal() {
    return OptionalDouble.of(0);
  }

  @Override
  public List<Score> score(Evaluation evaluation) {
    double actual = exponent.ofSystem(system.orElseThrow(), evaluation);
    return List.of(Score.of(Math.abs(exponent.ofModel(evaluation) / actual - 1)));
  }

  @Override
  public Stretches stretches(Problem problem) {
    return exponent.stretches(problem);
  }
}
