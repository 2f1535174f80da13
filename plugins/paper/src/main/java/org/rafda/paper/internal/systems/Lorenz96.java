package org.rafda.paper.internal.systems;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.rafda.api.Geometry;
import org.rafda.api.Propagator;
import org.rafda.api.plugin.Setting;
import org.rafda.numerics.Integrator;
import org.rafda.numerics.TimeSteps;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.systems.ChaoticSystem;
import org.rafda.statespace.systems.SpinUp;

/** Lorenz's (1996) ring of variables: dx(k)/dt = x(k−1) (x(k+1) − x(k−2)) − x(k) + F. */
public final class Lorenz96 extends ChaoticSystem {
  /** The parameters of the equations, and the step that integrates them. */
  public record Settings(
      @Setting(
              help = "The number of variables on the ring",
              defaultValue = "40",
              min = 4,
              max = 100_000)
          int size,
      @Setting(help = "The forcing F", defaultValue = "8") double forcing,
      @Setting(
              help = "The longest Runge-Kutta step, in model time",
              defaultValue = "0.025",
              min = 1e-7)
          double step) {}

  /** The exponent for 40 variables and F = 8, at which errors double in 0.41 time units. */
  private static final double STANDARD_EXPONENT = 1.69;

  private final Settings settings;

  @Inject
  Lorenz96(Settings settings) {
    super(/* interval= */ 0.05, /* timeScale= */ 0.5);
    this.settings = settings;
  }

  @Override
  public List<String> variables() {
    return SpinUp.numbered("x", settings.size());
  }

  @Override
  public double[] initialState(RandomGenerator random) {
    return Vectors.of(settings.size(), k -> random.nextGaussian());
  }

  @Override
  public double spinUp() {
    return 20;
  }

  @Override
  public Propagator propagator(double interval, int points) {
    int size = settings.size() * points;
    Advection ring = new Advection(0, size, points);
    return Integrator.RK4.propagator(
        (x, rates) -> ring.evaluate(x, 1, 1, settings.forcing(), rates),
        size,
        TimeSteps.covering(interval, settings.step()));
  }

  @Override
  public OptionalDouble lyapunovExponent() {
    boolean standard = settings.size() == 40 && settings.forcing() == 8;
    return standard ? OptionalDouble.of(STANDARD_EXPONENT) : super.lyapunovExponent();
  }

  @Override
  public Optional<Geometry> geometry() {
    return Optional.of(Geometry.ring(settings.size()));
  }
}
