package org.rafda.paper.internal.systems;

import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;
import org.rafda.api.Propagator;
import org.rafda.numerics.Dense;
import org.rafda.numerics.TimeSteps;
import org.rafda.numerics.Vectors;

/**
 * Integrates the Kuramoto-Sivashinsky equation by ETDRK4 on the Fourier modes of a real field.
 *
 * <p>A spectrum is as long as the field. Entries 2m and 2m + 1 are the real and imaginary parts of
 * mode m. The mean has no imaginary part, so entry 1 holds the last part of the shortest wave.
 */
final class SpectralFlow implements Propagator {
  static {
    // For a long field the library would start threads, beyond those that the user allows.
    CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
  }

  private final int size;
  private final int steps;
  private final double fundamental;
  private final DoubleFFT_1D fourier;
  private final EtdWeights[] weights;

  SpectralFlow(double length, int size, TimeSteps steps) {
    this.size = size;
    this.steps = steps.count();
    fundamental = 2 * Math.PI / length;
    fourier = new DoubleFFT_1D(size);
    weights = new EtdWeights[size];
    for (int i = 0; i < size; i++) {
      int mode = (i == 1 ? size : i) / 2;
      double k = mode * fundamental;
      weights[i] = EtdWeights.of(k * k - k * k * k * k, steps.length());
    }
  }

  @Override
  public void advance(double[][] states) {
    double[][] fields = Dense.transpose(states);
    for (double[] field : fields) {
      fourier.realForward(field);
      for (int n = 0; n < steps; n++) {
        step(field);
      }
      fourier.realInverse(field, /* scale= */ true);
    }
    Dense.transpose(fields, states);
  }

  private void step(double[] v) {
    double[] n1 = advection(v);
    double[] a = halfStep(v, n1);
    double[] n2 = advection(a);
    double[] n3 = advection(halfStep(v, n2));
    double[] extrapolated = Vectors.of(size, i -> 2 * n3[i] - n1[i]);
    double[] n4 = advection(halfStep(a, extrapolated));
    for (int i = 0; i < size; i++) {
      EtdWeights w = weights[i];
      v[i] = w.decay() * v[i] + w.first() * n1[i] + w.middle() * (n2[i] + n3[i]) + w.last() * n4[i];
    }
  }

  private double[] halfStep(double[] from, double[] forcing) {
    double[] to = new double[size];
    for (int i = 0; i < size; i++) {
      to[i] = weights[i].halfDecay() * from[i] + weights[i].stage() * forcing[i];
    }
    return to;
  }

  /**
   * Returns the spectrum of −u ∂u/∂x = −½ ∂(u²)/∂x. On an even grid, the derivative of the shortest
   * wave vanishes at every grid point.
   */
  private double[] advection(double[] spectrum) {
    double[] square = spectrum.clone();
    fourier.realInverse(square, /* scale= */ true);
    for (int j = 0; j < size; j++) {
      square[j] *= square[j];
    }
    fourier.realForward(square);
    double[] advection = new double[size];
    for (int m = 1; 2 * m < size; m++) {
      int imaginary = 2 * m + 1 < size ? 2 * m + 1 : 1;
      advection[2 * m] = 0.5 * m * fundamental * square[imaginary];
      advection[imaginary] = -0.5 * m * fundamental * square[2 * m];
    }
    return advection;
  }
}
