package org.rafda.equations.internal.systems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.BiFunction;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.junit.jupiter.api.Test;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.numerics.Dense;
import org.rafda.testkit.SystemContract;

/** Holds the system to exact solutions of its lattice equations. */
class GinzburgLandauTest extends SystemContract {
  private static final int HEIGHT = 6;
  private static final int WIDTH = 8;
  private static final double SPACING = 1.5;
  private static final double B = 1;
  private static final double C = -1.5;

  private static GinzburgLandau system(boolean wrap) {
    return new GinzburgLandau(new GinzburgLandau.Settings(HEIGHT, WIDTH, SPACING, wrap, B, C));
  }

  @Override
  protected DynamicalSystem system() {
    return system(true);
  }

  @Override
  protected double interval() {
    return 0.1;
  }

  private static double[] state(BiFunction<Integer, Integer, Complex> field, Complex factor) {
    double[] state = new double[2 * HEIGHT * WIDTH];
    for (int point = 0; point < HEIGHT * WIDTH; point++) {
      Complex value = field.apply(point / WIDTH, point % WIDTH).multiply(factor);
      state[2 * point] = value.getReal();
      state[2 * point + 1] = value.getImaginary();
    }
    return state;
  }

  private static double[] afterOneUnit(boolean wrap, double[] state) {
    double[][] batch = Dense.transpose(new double[][] {state});
    system(wrap).propagator(1, 1).advance(batch);
    return Dense.transpose(batch)[0];
  }

  /** Returns the eigenvalue of −∇² on the lattice, for the phase steps along each axis. */
  private static double wavenumberSquared(double alongY, double alongX) {
    return (4 - 2 * Math.cos(alongY) - 2 * Math.cos(alongX)) / (SPACING * SPACING);
  }

  @Test
  void aPlaneWaveKeepsItsAmplitudeAndTurnsAtItsFrequency() {
    double alongY = 2 * Math.PI / HEIGHT;
    double alongX = -2 * Math.PI / WIDTH;
    double square = wavenumberSquared(alongY, alongX);
    BiFunction<Integer, Integer, Complex> wave =
        (y, x) -> ComplexUtils.polar2Complex(Math.sqrt(1 - square), alongY * y + alongX * x);
    double frequency = B * square + C * (1 - square);
    assertThat(afterOneUnit(true, state(wave, Complex.ONE)))
        .containsExactly(state(wave, ComplexUtils.polar2Complex(1, -frequency)), within(1e-7));
  }

  @Test
  void aSmallStandingWaveBetweenWallsGrowsAtItsLinearRate() {
    double alongY = Math.PI / HEIGHT;
    double alongX = 3 * Math.PI / WIDTH;
    double square = wavenumberSquared(alongY, alongX);
    BiFunction<Integer, Integer, Complex> wave =
        (y, x) -> new Complex(1e-6 * Math.cos(alongY * (y + 0.5)) * Math.cos(alongX * (x + 0.5)));
    assertThat(afterOneUnit(false, state(wave, Complex.ONE)))
        .containsExactly(state(wave, new Complex(1 - square, -B * square).exp()), within(1e-12));
  }
}
