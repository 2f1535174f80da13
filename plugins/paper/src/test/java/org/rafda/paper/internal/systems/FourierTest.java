package org.rafda.paper.internal.systems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FourierTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 8, 30, 37, 48, 64, 100, 105, 128})
  void matchesTheDefiningSumAndInverts(int size) {
    double[] x = new Random(1).doubles(size).toArray();
    double[] y = new Random(2).doubles(size).toArray();
    double[] re = x.clone();
    double[] im = y.clone();
    Fourier fourier = new Fourier(size);

    fourier.forward(re, im);
    for (int k = 0; k < size; k++) {
      double sumRe = 0;
      double sumIm = 0;
      for (int j = 0; j < size; j++) {
        double angle = -2 * Math.PI * j * k / size;
        sumRe += x[j] * Math.cos(angle) - y[j] * Math.sin(angle);
        sumIm += x[j] * Math.sin(angle) + y[j] * Math.cos(angle);
      }
      assertThat(new double[] {re[k], im[k]})
          .containsExactly(new double[] {sumRe, sumIm}, within(1e-11));
    }

    fourier.backward(re, im);
    for (int j = 0; j < size; j++) {
      assertThat(new double[] {re[j] / size, im[j] / size})
          .containsExactly(new double[] {x[j], y[j]}, within(1e-14));
    }
  }
}
