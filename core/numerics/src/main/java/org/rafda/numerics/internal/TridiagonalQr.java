package org.rafda.numerics.internal;

import java.util.Arrays;
import org.rafda.numerics.Vectors;

/**
 * Diagonalises a symmetric matrix: Householder's reflections make it tridiagonal, and implicit QR
 * steps with Wilkinson's shift do the rest. An instance owns scratch space.
 */
public final class TridiagonalQr {
  /** The steps allowed for each eigenvalue. Two are usual. */
  private static final int MOST_STEPS = 30;

  private final double[] diagonal;

  /** Entry k joins rows k and k + 1. */
  private final double[] off;

  private final double[] w;

  /** Makes room for matrices of up to {@code capacity} rows. */
  public TridiagonalQr(int capacity) {
    diagonal = new double[capacity];
    off = new double[capacity];
    w = new double[capacity];
  }

  /**
   * Leaves the eigenvalues on the diagonal of a whole matrix, which it overwrites, and turns the
   * identity into the eigenvectors, a row for each.
   *
   * @return false if it does not converge, as with NaN
   */
  public boolean diagonalise(double[][] a, double[][] vectors, int n) {
    for (int k = 0; k < n; k++) {
      diagonal[k] = a[k][k];
      off[k] = k + 1 < n ? reflect(a, vectors, k, n) : 0;
    }
    int steps = 0;
    for (int last = n - 1; last > 0; ) {
      int first = last;
      while (first > 0 && !isNegligible(first - 1)) {
        first--;
      }
      if (first == last) {
        last--;
      } else if (++steps > MOST_STEPS * n) {
        return false;
      } else {
        step(first, last, vectors, n);
      }
    }
    for (int k = 0; k < n; k++) {
      a[k][k] = diagonal[k];
    }
    return true;
  }

  private boolean isNegligible(int k) {
    return Math.abs(off[k]) <= 0x1p-53 * (Math.abs(diagonal[k]) + Math.abs(diagonal[k + 1]));
  }

  /** Applies the H = I − v vᵀ that leaves row k one entry beyond the diagonal, and returns that. */
  private double reflect(double[][] a, double[][] vectors, int k, int n) {
    double[] v = a[k];
    int from = k + 1;
    if (Vectors.dot(v, v, from + 1, n) < Double.MIN_NORMAL) {
      return v[from];
    }
    double entry = -Math.copySign(Math.sqrt(Vectors.dot(v, v, from, n)), v[from]);
    v[from] -= entry;
    Vectors.scale(Math.sqrt(2 / Vectors.dot(v, v, from, n)), v);
    // H A H = A − v wᵀ − w vᵀ, for w = A v − ½ (vᵀ A v) v.
    for (int i = from; i < n; i++) {
      w[i] = Vectors.dot(a[i], v, from, n);
    }
    Vectors.addScaled(-Vectors.dot(w, v, from, n) / 2, v, w, from, n);
    for (int i = from; i < n; i++) {
      double[] row = a[i];
      double vi = v[i], wi = w[i];
      for (int j = from; j < n; j++) {
        row[j] -= vi * w[j] + wi * v[j];
      }
    }
    Arrays.fill(w, 0);
    for (int i = from; i < n; i++) {
      Vectors.addScaled(v[i], vectors[i], w, 0, n);
    }
    for (int i = from; i < n; i++) {
      Vectors.addScaled(-v[i], w, vectors[i], 0, n);
    }
    return entry;
  }

  /** Chases the bulge that the shift makes down a block of rows, both ends included. */
  private void step(int first, int last, double[][] vectors, int n) {
    double half = (diagonal[last - 1] - diagonal[last]) / 2;
    double square = off[last - 1] * off[last - 1];
    double shift =
        diagonal[last] - square / (half + Math.copySign(Math.sqrt(half * half + square), half));
    double x = diagonal[first] - shift;
    double bulge = off[first];
    for (int k = first; k < last; k++) {
      // The root and the reciprocal are both slow, and this way neither waits for the other.
      double squares = x * x + bulge * bulge;
      double length = Math.sqrt(squares), inverse = 1 / squares;
      double cosine = squares < Double.MIN_NORMAL ? 1 : x * inverse * length;
      double sine = squares < Double.MIN_NORMAL ? 0 : -bulge * inverse * length;
      if (k > first) {
        off[k - 1] = length;
      }
      double t = sine * (diagonal[k] - diagonal[k + 1]) + 2 * cosine * off[k];
      diagonal[k] -= sine * t;
      diagonal[k + 1] += sine * t;
      off[k] = cosine * t - off[k];
      x = off[k];
      if (k + 1 < last) {
        bulge = -sine * off[k + 1];
        off[k + 1] *= cosine;
      }
      rotate(vectors[k], vectors[k + 1], cosine, sine, n);
    }
  }

  /** Takes the first n entries of x and y to c x − s y and s x + c y. */
  public static void rotate(double[] x, double[] y, double cosine, double sine, int n) {
    for (int k = 0; k < n; k++) {
      double turned = cosine * x[k] - sine * y[k];
      y[k] = sine * x[k] + cosine * y[k];
      x[k] = turned;
    }
  }
}
