package org.rafda.paper.internal.systems;

import jakarta.inject.Inject;
import java.util.List;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.rafda.api.Propagator;
import org.rafda.api.plugin.Setting;
import org.rafda.numerics.Integrator;
import org.rafda.numerics.TimeSteps;
import org.rafda.statespace.systems.ChaoticSystem;

/** Lorenz's (1963) three equations of convection. */
public final class Lorenz63 extends ChaoticSystem {
  /** The parameters of the equations, and the step that integrates them. */
  public record Settings(
      @Setting(help = "The Prandtl number", defaultValue = "10", above = 0) double sigma,
      @Setting(help = "The Rayleigh number", defaultValue = "28", above = 0) double rho,
      @Setting(
              help = "The damping of z; 8/3 by default",
              defaultValue = "2.6666666666666665",
              above = 0)
          double beta,
      @Setting(
              help = "The longest Runge-Kutta step, in model time",
              defaultValue = "0.01",
              min = 1e-7)
          double step) {}

  /** The exponent that Gottwald and Reich use for the classical parameters. */
  private static final double CLASSICAL_EXPONENT = 0.91;

  private final Settings settings;

  @Inject
  public Lorenz63(Settings settings) {
    super(/* interval= */ 0.02, /* timeScale= */ 1);
    this.settings = settings;
  }

  @Override
  public List<String> variables() {
    return List.of("x", "y", "z");
  }

  @Override
  public double[] initialState(RandomGenerator random) {
    return new double[] {
      random.nextGaussian(0, 5), random.nextGaussian(0, 5), random.nextGaussian(settings.rho(), 5)
    };
  }

  @Override
  public Propagator propagator(double interval, int points) {
    return Integrator.RK4.propagator(
        this::rates, 3 * points, TimeSteps.covering(interval, settings.step()));
  }

  private void rates(double[] states, double[] rates) {
    int points = states.length / 3;
    double sigma = settings.sigma();
    double rho = settings.rho();
    double beta = settings.beta();
    for (int p = 0; p < points; p++) {
      double x = states[p];
      double y = states[points + p];
      double z = states[2 * points + p];
      rates[p] = sigma * (y - x);
      rates[points + p] = x * (rho - z) - y;
      rates[2 * points + p] = x * y - beta * z;
    }
  }

  @Override
  public OptionalDouble lyapunovExponent() {
    boolean classical =
        settings.sigma() == 10
            && settings.rho() == 28
            && Math.abs(settings.beta() - 8.0 / 3) < 1e-3;
    return classical ? OptionalDouble.of(CLASSICAL_EXPONENT) : super.lyapunovExponent();
  }
}
