package org.rafda.numerics.internal;

/**
 * The loops of the pass over the weights. Each takes three padded rows x together, so that a value
 * loaded from another array serves three times; the sums of four would overflow AVX2's registers.
 */
interface Triples {
  /** The rows that are taken together. */
  int ROWS = 3;

  /** The length of the array that takes the dot products. What they leave of it is scratch. */
  int SUMS = 3 * ROWS * Kernel.PADDING;

  /** The loops that go with the active kernel. */
  Triples ACTIVE = Kernel.ACTIVE instanceof ScalarKernel ? new Plain() : new VectorTriples();

  /** sums[i] = x[i] · a. */
  void dots1(double[][] x, double[] a, double[] sums);

  /** sums[3l + i] = x[i] · a[k + l], for three l. */
  void dots3(double[][] x, double[][] a, int k, double[] sums);

  /** x[i] += gains[i] c, and then out += Σ x[i] ∘ phi[i], unless out is empty. */
  void update1(double[][] x, double[] gains, double[] c, double[][] phi, double[] out);

  /** The same for x[i] += Σ gains[3l + i] c[k + l], over three l. */
  void update3(double[][] x, double[] gains, double[][] c, int k, double[][] phi, double[] out);

  /** What runs without the vector module, and what the other must match. */
  final class Plain implements Triples {
    @Override
    public void dots1(double[][] x, double[] a, double[] sums) {
      dots(x, a, sums, 0);
    }

    @Override
    public void dots3(double[][] x, double[][] a, int k, double[] sums) {
      for (int l = 0; l < 3; l++) {
        dots(x, a[k + l], sums, l * ROWS);
      }
    }

    private static void dots(double[][] x, double[] a, double[] sums, int at) {
      double[] x0 = x[0], x1 = x[1], x2 = x[2];
      double s0 = 0, s1 = 0, s2 = 0;
      for (int m = 0; m < a.length; m++) {
        s0 += x0[m] * a[m];
        s1 += x1[m] * a[m];
        s2 += x2[m] * a[m];
      }
      sums[at] = s0;
      sums[at + 1] = s1;
      sums[at + 2] = s2;
    }

    @Override
    public void update1(double[][] x, double[] gains, double[] c, double[][] phi, double[] out) {
      for (int i = 0; i < ROWS; i++) {
        Kernel.ACTIVE.addScaled(gains[i], c, x[i], 0, c.length);
        readOut(x[i], phi[i], out);
      }
    }

    @Override
    public void update3(
        double[][] x, double[] gains, double[][] c, int k, double[][] phi, double[] out) {
      double[] c0 = c[k], c1 = c[k + 1], c2 = c[k + 2];
      for (int i = 0; i < ROWS; i++) {
        double[] row = x[i];
        double g0 = gains[i], g1 = gains[ROWS + i], g2 = gains[2 * ROWS + i];
        for (int m = 0; m < row.length; m++) {
          row[m] += g0 * c0[m] + g1 * c1[m] + g2 * c2[m];
        }
        readOut(row, phi[i], out);
      }
    }

    private static void readOut(double[] x, double[] phi, double[] out) {
      for (int m = 0; m < out.length; m++) {
        out[m] += x[m] * phi[m];
      }
    }
  }
}
