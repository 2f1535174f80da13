package org.rafda.python.internal;

import jakarta.inject.Inject;
import java.util.List;
import java.util.random.RandomGenerator;
import org.rafda.api.Propagator;
import org.rafda.api.plugin.Setting;
import org.rafda.statespace.systems.ChaoticSystem;

/** A system that Python integrates, so that an interval takes one call and not one per stage. */
final class PythonSystem extends ChaoticSystem {
  record Settings(
      @Setting(help = "The function that advances a batch by some time") String function,
      @Setting(help = "The names of the variables") List<String> variables,
      @Setting(help = "The longest step of its integrator", above = 0) double step,
      @Setting(help = "The time to discard from each trajectory", min = 0) double spinUp) {}

  /** A step that is accurate is commonly a few hundredths of a Lyapunov time. */
  private static final int STEPS_IN_A_TIME_SCALE = 40;

  private final Settings settings;

  @Inject
  PythonSystem(Settings settings) {
    super(settings.step(), STEPS_IN_A_TIME_SCALE * settings.step());
    this.settings = settings;
  }

  @Override
  public List<String> variables() {
    return settings.variables();
  }

  @Override
  public double[] initialState(RandomGenerator random) {
    double[][] state = new double[1][dimension()];
    Python.call(settings.function() + "/start", (double) random.nextLong(1L << 53), state, state);
    return state[0];
  }

  @Override
  public double spinUp() {
    return settings.spinUp();
  }

  @Override
  public Propagator propagator(double interval, int points) {
    return states -> Python.call(settings.function(), interval, states, states);
  }
}
