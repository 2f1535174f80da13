package org.rafda.forecasting.internal.metrics;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.Propagator;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.Score;
import org.rafda.api.plugin.Setting;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.statespace.systems.Separation;

/** The surrogate's own largest Lyapunov exponent, from the separation of twin free runs. */
public class LyapunovExponent extends LongRunMetric {
  /** How much to average over. */
  public record Settings(
      @Setting(help = "The number of steps in each run", defaultValue = "10000", min = 10)
          int steps,
      @Setting(help = "The number of runs", defaultValue = "4", min = 1, max = 100_000)
          int starts) {}

  /**
   * Its absolute relative error. The system's is measured in the same way, since a published one
   * may be off by more than a good model is.
   */
  public static final class RelativeError extends LyapunovExponent {
    @Inject
    RelativeError(Settings settings, Optional<DynamicalSystem> system) {
      super(settings, system);
    }

    @Override
    public void check(Problem problem, Objections objections) {
      String instead = "; lyapunov-exponent reports the model's exponent alone";
      if (system.filter(RelativeError::isResolved).isEmpty()) {
        objections.add("", "lyapunov-error needs a system with no unresolved variables" + instead);
      } else if (!Set.copyOf(problem.inputs()).equals(Set.copyOf(system.orElseThrow().inputs()))) {
        objections.add(
            "",
            "lyapunov-error needs a model with the system's own inputs, and observations.inputs gives it others"
                + instead);
      }
    }

    private static boolean isResolved(DynamicalSystem system) {
      return IntStream.range(system.variables().size(), system.dimension())
          .allMatch(system::isBookkeeping);
    }

    @Override
    public List<Score> score(Evaluation evaluation) {
      double actual =
          ofSystem(evaluation, key, "true-exponent", Double.class, exponent(evaluation));
      return List.of(Score.of(Math.abs(super.score(evaluation).get(0).value() / actual - 1)));
    }

    @Override
    public OptionalDouble ideal() {
      return OptionalDouble.of(0);
    }

    @Override
    public String unit() {
      return "";
    }
  }

  final String key;
  private final int steps;

  @Inject
  LyapunovExponent(Settings settings, Optional<DynamicalSystem> system) {
    super("lyapunov-exponent", settings.starts(), problem -> settings.steps(), system);
    key = "exponent " + settings;
    steps = settings.steps();
  }

  @Override
  public List<Score> score(Evaluation evaluation) {
    return List.of(Score.of(ofModel(evaluation, key, Double.class, exponent(evaluation))));
  }

  /** Gives the exponent in inverse model time, or NaN if a run blows up. */
  final Measure<Double> exponent(Evaluation evaluation) {
    return (model, states) -> {
      Propagator twins = model.propagator(2 * states[0].length);
      RandomGenerator random = evaluation.random().stream("lyapunov-twins");
      return Separation.perCall(twins, states, model::isBookkeeping, steps, random)
          / evaluation.problem().interval();
    };
  }

  @Override
  public String unit() {
    return "per time unit";
  }
}
