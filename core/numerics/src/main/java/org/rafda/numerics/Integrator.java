package org.rafda.numerics;

import org.rafda.api.Propagator;

/** The explicit schemes that turn a vector field into a propagator. */
public enum Integrator {
  /** The forward Euler scheme. */
  EULER,
  /** The classical Runge-Kutta scheme of fourth order. */
  RK4;

  /** Returns a propagator for flat batches of {@code size} values. It allocates nothing. */
  public Propagator propagator(VectorField field, int size, TimeSteps steps) {
    double[] u = new double[size];
    double[] stage = new double[size];
    double[][] rates = new double[4][size];
    return states -> {
      VectorField.flatten(states, u);
      for (int n = 0; n < steps.count(); n++) {
        field.evaluate(u, rates[0]);
        switch (this) {
          case EULER -> move(u, steps.length(), rates[0], u);
          case RK4 -> rungeKutta(field, u, steps.length(), rates, stage);
        }
      }
      VectorField.unflatten(u, states);
    };
  }

  /** Completes a step, given the first of its rates k. */
  private static void rungeKutta(
      VectorField field, double[] u, double h, double[][] k, double[] stage) {
    double[] k1 = k[0], k2 = k[1], k3 = k[2], k4 = k[3];
    field.evaluate(move(u, h / 2, k1, stage), k2);
    field.evaluate(move(u, h / 2, k2, stage), k3);
    field.evaluate(move(u, h, k3, stage), k4);
    double sixth = h / 6;
    for (int i = 0; i < u.length; i++) {
      u[i] += sixth * (k1[i] + 2 * (k2[i] + k3[i]) + k4[i]);
    }
  }

  private static double[] move(double[] u, double time, double[] rate, double[] target) {
    for (int i = 0; i < u.length; i++) {
      target[i] = u[i] + time * rate[i];
    }
    return target;
  }
}
