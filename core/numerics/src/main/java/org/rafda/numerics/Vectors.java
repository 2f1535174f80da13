package org.rafda.numerics;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.rafda.numerics.internal.Kernel;
import org.rafda.numerics.internal.ScalarKernel;
import org.rafda.numerics.internal.TanhLayer;
import org.rafda.numerics.internal.VectorModule;

/**
 * Loops along one array. Only those that return one allocate. A range includes {@code from} and
 * excludes {@code to}.
 */
public final class Vectors {
  /** A shorter loop ends before a call to the kernel has begun. */
  private static final int SHORT = Kernel.PADDING;

  private Vectors() {}

  /** Names the kernel in use, for logs. Last bits differ between kernels. */
  public static String kernel() {
    return Kernel.ACTIVE.name();
  }

  /** Names the kernel in use and, if that is the scalar one, says why. */
  public static String describeKernel() {
    return kernel() + (isAccelerated() ? "" : " (" + VectorModule.whyUnused() + ")");
  }

  /** Tells whether the vector kernel runs. It needs {@code --add-modules jdk.incubator.vector}. */
  public static boolean isAccelerated() {
    return !(Kernel.ACTIVE instanceof ScalarKernel);
  }

  /** Returns an array of a function's values at 0, 1, 2, ..., which are taken in that order. */
  public static double[] of(int length, IntToDoubleFunction entry) {
    double[] x = new double[length];
    Arrays.setAll(x, entry);
    return x;
  }

  /** Returns an array that has one value throughout. */
  public static double[] filled(int length, double value) {
    double[] x = new double[length];
    Arrays.fill(x, value);
    return x;
  }

  /** Returns x · y over the length of x. */
  public static double dot(double[] x, double[] y) {
    return dot(x, y, 0, x.length);
  }

  /** Returns x · y over a range. */
  public static double dot(double[] x, double[] y, int from, int to) {
    if (to - from >= SHORT) {
      return Kernel.ACTIVE.dot(x, y, from, to);
    }
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  /** Adds {@code factor} · x to y, over the length of x. */
  public static void addScaled(double factor, double[] x, double[] y) {
    Kernel.ACTIVE.addScaled(factor, x, y, 0, x.length);
  }

  /** Adds {@code factor} · x to y, over a range. */
  public static void addScaled(double factor, double[] x, double[] y, int from, int to) {
    Kernel.ACTIVE.addScaled(factor, x, y, from, to);
  }

  /** Multiplies x by a factor. */
  public static void scale(double factor, double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] *= factor;
    }
  }

  /** Returns the mean of the first {@code count} values; NaN if there are none. */
  public static double mean(double[] x, int count) {
    double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
    int i = 0;
    for (; i + 3 < count; i += 4) {
      s0 += x[i];
      s1 += x[i + 1];
      s2 += x[i + 2];
      s3 += x[i + 3];
    }
    for (; i < count; i++) {
      s0 += x[i];
    }
    return (s0 + s1 + (s2 + s3)) / count;
  }

  /** Subtracts the mean from x, and returns it. */
  public static double centre(double[] x) {
    double mean = mean(x, x.length);
    for (int i = 0; i < x.length; i++) {
      x[i] -= mean;
    }
    return mean;
  }

  /** Returns the variance of the first {@code count} values, dividing by one fewer. */
  public static double variance(double[] x, int count) {
    double mean = mean(x, count);
    double even = 0, odd = 0;
    for (int i = 0; i + 1 < count; i += 2) {
      even += (x[i] - mean) * (x[i] - mean);
      odd += (x[i + 1] - mean) * (x[i + 1] - mean);
    }
    double last = count % 2 == 0 ? 0 : x[count - 1] - mean;
    return (even + odd + last * last) / (count - 1);
  }

  /** Replaces each value by its hyperbolic tangent, to a relative error of 10⁻¹⁵. NaN stays NaN. */
  public static void tanh(double[] x) {
    Kernel.ACTIVE.tanh(x, 0, x.length);
  }

  /** Writes tanh(W u + b) of {@code u[input][point]} to {@code values[feature][point]}. */
  public static void tanhLayer(double[][] w, double[] b, double[][] u, double[][] values) {
    TanhLayer.evaluate(Kernel.ACTIVE, w, b, u, values);
  }
}
