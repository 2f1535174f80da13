package org.rafda.equations.internal.ode;

/**
 * The equations dx/dt = f(t, x; θ), as an integrator sees them. If f has jumps, it follows one
 * smooth branch until it is told to {@link #switchOver}.
 */
public interface Ode {
  /** Writes f. */
  void rates(double t, double[] x, double[] rates);

  /** Writes the derivatives of f, as {@code [variable][each variable, and then each parameter]}. */
  void slopes(double t, double[] x, double[][] slopes);

  /** Tells whether a point lies beyond the branch that is being followed. */
  default boolean hasSwitched(double t, double[] x) {
    return false;
  }

  /**
   * Takes the branch of a point just beyond a jump.
   *
   * @param sensitivities those of x, to be corrected for the way in which the jump's time moves
   */
  default void switchOver(double t, double[] x, double[][] sensitivities) {}
}
