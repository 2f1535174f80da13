package com.example.rafda;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.rafda.api.Propagator;
import org.rafda.api.plugin.Setting;
import org.rafda.api.system.DynamicalSystem;

/** The system x' = −y − z, y' = x + a y, z' = b + z (x − c). */
final class Rossler implements DynamicalSystem {
  record Settings(
      @Setting(help = "Growth rate of the spiral", defaultValue = "0.2") double a,
      @Setting(help = "Source of z", defaultValue = "0.2", above = 0) double b,
      @Setting(help = "The x beyond which z grows", defaultValue = "5.7", above = 0) double c) {}

  private static final Settings CLASSICAL = new Settings(0.2, 0.2, 5.7);
  private static final double LONGEST_STEP = 0.02;

  private final Settings settings;

  @Inject
  Rossler(Settings settings) {
    this.settings = settings;
  }

  @Override
  public List<String> variables() {
    return List.of("x", "y", "z");
  }

  @Override
  public double[] initialState(RandomGenerator random) {
    return new double[] {random.nextDouble(-5, 5), random.nextDouble(-5, 5), 0};
  }

  @Override
  public double spinUp() {
    return 200;
  }

  @Override
  public OptionalDouble lyapunovExponent() {
    return settings.equals(CLASSICAL) ? OptionalDouble.of(0.071) : OptionalDouble.empty();
  }

  @Override
  public Propagator propagator(double interval, int points) {
    int steps = (int) Math.ceil(interval / LONGEST_STEP);
    return states -> {
      for (int point = 0; point < points; point++) {
        double[] u = {states[0][point], states[1][point], states[2][point]};
        for (int step = 0; step < steps; step++) {
          rungeKutta(u, interval / steps);
        }
        for (int v = 0; v < u.length; v++) {
          states[v][point] = u[v];
        }
      }
    };
  }

  private void rungeKutta(double[] u, double h) {
    double[] k1 = rate(u, u, 0);
    double[] k2 = rate(u, k1, h / 2);
    double[] k3 = rate(u, k2, h / 2);
    double[] k4 = rate(u, k3, h);
    Arrays.setAll(u, v -> u[v] + h / 6 * (k1[v] + 2 * k2[v] + 2 * k3[v] + k4[v]));
  }

  /** Returns the time derivative at u + h k. */
  private double[] rate(double[] u, double[] k, double h) {
    double x = u[0] + h * k[0];
    double y = u[1] + h * k[1];
    double z = u[2] + h * k[2];
    return new double[] {-y - z, x + settings.a() * y, settings.b() + z * (x - settings.c())};
  }
}
