package org.rafda.numerics.internal;

import static org.rafda.numerics.internal.Triples.ROWS;

import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;

/**
 * One thread's share of the pass over the weights: some rows, and some features of each. While
 * three weights' members are in cache it takes their covariances, updates them and reads them out.
 */
final class WeightTile {
  /** More rows would push a tile's updates and sums out of the second-level cache. */
  static final int MOST_ROWS = 16;

  private static final double[] NO_SUM = {};

  private final double[][][] weights;
  private final PendingUpdate[] pending;
  private final int firstRow;
  private final int firstFeature;
  private final int endFeature;
  private final double[][] sums;
  private final double[] zeros;
  private final double[][] triple = new double[ROWS][];
  private final double[][] phi = new double[ROWS][];
  private double[][] gains = new double[0][];

  WeightTile(double[][][] weights, PendingUpdate[] pending, int firstRow, int from, int to) {
    this.weights = weights;
    this.pending = pending;
    this.firstRow = firstRow;
    firstFeature = from;
    endFeature = to;
    zeros = new double[weights[0][0].length];
    sums = new double[Math.min(MOST_ROWS, weights.length - firstRow)][zeros.length];
  }

  /** Makes the pending changes, and sums W φ over the tile unless there are no features. */
  void pass(double[][] features) {
    boolean readOut = features.length > 0;
    Dense.clear(sums);
    for (int j = firstFeature; j < endFeature; j += ROWS) {
      gather(features, j, readOut ? endFeature : j, phi);
      for (int i = 0; i < sums.length; i++) {
        gather(weights[firstRow + i], j, endFeature, triple);
        change(pending[firstRow + i], readOut ? sums[i] : NO_SUM);
      }
    }
  }

  /** Adds the sums of the last pass to {@code out[row]}. */
  void addSumsTo(double[][] out) {
    for (int i = 0; i < sums.length; i++) {
      Vectors.addScaled(1, sums[i], out[firstRow + i]);
    }
  }

  private void gather(double[][] rows, int from, int end, double[][] into) {
    for (int i = 0; i < ROWS; i++) {
      into[i] = from + i < end ? rows[from + i] : zeros;
    }
  }

  private void change(PendingUpdate update, double[] sum) {
    Triples loops = Triples.ACTIVE;
    int rank = update.rank;
    if (rank == 0) {
      loops.update1(triple, zeros, zeros, phi, sum);
      return;
    }
    if (gains.length < rank) {
      gains = new double[rank][Triples.SUMS];
    }
    int threes = rank - rank % 3;
    for (int k = 0; k < threes; k += 3) {
      loops.dots3(triple, update.a, k, gains[k]);
    }
    for (int k = threes; k < rank; k++) {
      loops.dots1(triple, update.a[k], gains[k]);
    }
    for (int i = 0; update.scale != 1 && i < ROWS; i++) {
      Vectors.scale(update.scale, triple[i]);
    }
    for (int k = 0; k < threes; k += 3) {
      loops.update3(triple, gains[k], update.c, k, phi, k + 3 == rank ? sum : NO_SUM);
    }
    for (int k = threes; k < rank; k++) {
      loops.update1(triple, gains[k], update.c[k], phi, k + 1 == rank ? sum : NO_SUM);
    }
  }
}
