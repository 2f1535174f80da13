package org.rafda.paper.internal.systems;

import java.util.Arrays;
import org.rafda.api.Propagator;
import org.rafda.numerics.TimeSteps;

/**
 * Integrates the Kuramoto-Sivashinsky equation by ETDRK4 on the Fourier modes of a real field.
 * Entries 2m and 2m + 1 of a spectrum are the real and imaginary parts of mode m.
 */
final class SpectralFlow implements Propagator {
  private final int size;
  private final int steps;
  private final Fourier fourier;
  private final EtdWeights[] weights;
  private final double[] slope;
  private final double[] re;
  private final double[] im;
  private final double[] v;
  private final double[] a;
  private final double[] stage;
  private final double[] n1;
  private final double[] n2;
  private final double[] n3;
  private final double[] n4;

  SpectralFlow(double length, int size, TimeSteps steps) {
    this.size = size;
    this.steps = steps.count();
    fourier = new Fourier(size);
    int modes = size / 2 + 1;
    weights = new EtdWeights[2 * modes];
    slope = new double[modes];
    for (int m = 0; m < modes; m++) {
      double k = 2 * Math.PI * m / length;
      weights[2 * m] = EtdWeights.of(k * k - k * k * k * k, steps.length());
      weights[2 * m + 1] = weights[2 * m];
      // The derivative of the shortest wave on an even grid vanishes at every grid point.
      slope[m] = 2 * m == size ? 0 : k;
    }
    re = new double[size];
    im = new double[size];
    v = new double[2 * modes];
    a = new double[2 * modes];
    stage = new double[2 * modes];
    n1 = new double[2 * modes];
    n2 = new double[2 * modes];
    n3 = new double[2 * modes];
    n4 = new double[2 * modes];
  }

  @Override
  public void advance(double[][] states) {
    for (int p = 0; p < states[0].length; p++) {
      for (int j = 0; j < size; j++) {
        re[j] = states[j][p];
      }
      analyse(v);
      for (int n = 0; n < steps; n++) {
        step();
      }
      synthesise(v);
      for (int j = 0; j < size; j++) {
        states[j][p] = re[j];
      }
    }
  }

  private void step() {
    advect(v, n1);
    advect(halfStep(v, n1, a), n2);
    advect(halfStep(v, n2, stage), n3);
    for (int i = 0; i < v.length; i++) {
      n4[i] = 2 * n3[i] - n1[i];
    }
    advect(halfStep(a, n4, stage), n4);
    for (int i = 0; i < v.length; i++) {
      EtdWeights w = weights[i];
      v[i] = w.decay() * v[i] + w.first() * n1[i] + w.middle() * (n2[i] + n3[i]) + w.last() * n4[i];
    }
  }

  private double[] halfStep(double[] from, double[] forcing, double[] to) {
    for (int i = 0; i < from.length; i++) {
      to[i] = weights[i].halfDecay() * from[i] + weights[i].stage() * forcing[i];
    }
    return to;
  }

  /** Writes the spectrum of −u ∂u/∂x = −½ ∂(u²)/∂x. */
  private void advect(double[] spectrum, double[] result) {
    synthesise(spectrum);
    for (int j = 0; j < size; j++) {
      re[j] *= re[j];
    }
    analyse(result);
    for (int m = 0; m < slope.length; m++) {
      double real = result[2 * m];
      result[2 * m] = 0.5 * slope[m] * result[2 * m + 1];
      result[2 * m + 1] = -0.5 * slope[m] * real;
    }
  }

  /** Writes the spectrum of the field in {@link #re}. */
  private void analyse(double[] spectrum) {
    Arrays.fill(im, 0);
    fourier.forward(re, im);
    double scale = 1.0 / size;
    for (int m = 0; m < slope.length; m++) {
      spectrum[2 * m] = scale * re[m];
      spectrum[2 * m + 1] = scale * im[m];
    }
  }

  /** Leaves the field of a spectrum in {@link #re}. */
  private void synthesise(double[] spectrum) {
    re[0] = spectrum[0];
    im[0] = 0;
    for (int m = 1; m < slope.length; m++) {
      re[m] = spectrum[2 * m];
      im[m] = spectrum[2 * m + 1];
      re[size - m] = re[m];
      im[size - m] = -im[m];
    }
    fourier.backward(re, im);
  }
}
