package org.rafda.standard.internal.metrics;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.Metric;
import org.rafda.api.metric.Score;
import org.rafda.api.system.DynamicalSystem;

/** The absolute relative error of the surrogate's largest Lyapunov exponent. */
public final class LyapunovError implements Metric {
  private final LyapunovExponent modelled;
  private final Optional<DynamicalSystem> system;

  /** Creates the metric. */
  @Inject
  public LyapunovError(LyapunovExponent.Settings settings, Optional<DynamicalSystem> system) {
    this.modelled = new LyapunovExponent(settings);
    this.system = system;
  }

  @Override
  public void check(Problem problem, Objections objections) {
    if (actual().isEmpty()) {
      objections.add(
          "",
          "lyapunov-error needs a system with a positive Lyapunov exponent; lyapunov-exponent reports the model's alone");
    }
  }

  @Override
  public List<Score> score(Evaluation evaluation) {
    return List.of(Score.of(Math.abs(modelled.measure(evaluation) / actual().orElseThrow() - 1)));
  }

  private OptionalDouble actual() {
    return Clock.of(Optional.empty(), system).exponent();
  }
}
