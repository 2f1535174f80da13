package org.rafda.numerics.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.rafda.api.Workers;

/**
 * The members of every weight, {@code [row][feature][member]}, with the changes that they still
 * owe.
 */
public final class WeightEnsemble {
  /** Below this many values a pass is over before a second thread could help. */
  private static final long PARALLEL_SIZE = 1 << 17;

  private static final int TILES = 4;

  /**
   * Each change is composed with all that are pending, so a serial filter must not pile them up.
   */
  private static final int MOST_PENDING = 96;

  /** More rows would push a tile's updates and sums out of the second-level cache. */
  private static final int TILE_ROWS = 16;

  private static final double[][] NO_FEATURES = {};

  private final double[][][] weights;
  private final double[][] flat;
  private final double[] ones;
  private final Workers workers;
  private final @Nullable PendingUpdate[] ofBlock;
  private final PendingUpdate[] ofRow;
  private final WeightTile[] tiles;
  private final IntConsumer task = this::passTile;
  private double[][] features = NO_FEATURES;

  /** Takes over the weights, of which there may be no rows. */
  public WeightEnsemble(double[][][] weights, int members, Blocks blocks, Workers workers) {
    this.weights = weights;
    this.workers = workers;
    flat = Arrays.stream(weights).flatMap(Arrays::stream).toArray(double[][]::new);
    ones = new double[members];
    Arrays.fill(ones, 1);
    ofBlock = new PendingUpdate[blocks.count()];
    ofRow = new PendingUpdate[weights.length];
    for (int row = 0; row < weights.length; row++) {
      PendingUpdate shared = ofBlock[blocks.ofRow(row)];
      ofRow[row] = shared != null ? shared : new PendingUpdate(members, flat[0].length);
      ofBlock[blocks.ofRow(row)] = ofRow[row];
    }
    tiles = weights.length == 0 ? new WeightTile[0] : cut(weights, ofRow);
  }

  /** Cuts by size alone, so that sums are taken in the same order at any thread count. */
  private static WeightTile[] cut(double[][][] weights, PendingUpdate[] pending) {
    int rows = weights.length;
    int columns = weights[0].length;
    boolean large = (long) rows * columns * weights[0][0].length >= PARALLEL_SIZE;
    int tileRows = Math.min(rows, TILE_ROWS);
    int groups = (rows + tileRows - 1) / tileRows;
    int slices = large ? (TILES + groups - 1) / groups : 1;
    int tileColumns =
        (columns + slices * Triples.ROWS - 1) / (slices * Triples.ROWS) * Triples.ROWS;
    List<WeightTile> tiles = new ArrayList<>();
    for (int i = 0; i < rows; i += tileRows) {
      for (int j = 0; j < columns; j += tileColumns) {
        tiles.add(
            new WeightTile(
                weights,
                pending,
                i,
                Math.min(i + tileRows, rows),
                j,
                Math.min(j + tileColumns, columns)));
      }
    }
    return tiles.toArray(WeightTile[]::new);
  }

  /** Returns the number of weights. */
  public int size() {
    return flat.length;
  }

  /** Owes a block's weights x the change Σ factors[k] (anomalies[k] · x) coefficients[k]. */
  public void update(
      int block, int rank, double[] factors, double[][] anomalies, double[][] coefficients) {
    PendingUpdate pending = ofBlock[block];
    if (pending != null) {
      if (pending.rank() > MOST_PENDING) {
        settle();
      }
      pending.thenUpdate(rank, factors, anomalies, coefficients);
    }
  }

  /** Owes every weight a scaling of its anomalies. */
  public void scale(double factor) {
    for (PendingUpdate pending : ofBlock) {
      if (pending != null) {
        pending.thenScale(factor, ones);
      }
    }
  }

  /** Makes the pending changes and adds W φ to {@code out[row]}, in one pass. */
  public void addReadOut(double[][] phi, double[][] out) {
    pass(phi);
    for (WeightTile tile : tiles) {
      tile.addSumsTo(out);
    }
  }

  /** Makes the pending changes. */
  public void settle() {
    for (PendingUpdate pending : ofRow) {
      if (pending.rank() > 0) {
        pass(NO_FEATURES);
      }
    }
  }

  /** Makes the pending changes, and returns the members of each weight, row after row. */
  public double[][] settled() {
    settle();
    return flat;
  }

  private void pass(double[][] phi) {
    features = phi;
    workers.forEach(tiles.length, task);
    for (PendingUpdate pending : ofRow) {
      pending.clear();
    }
  }

  private void passTile(int tile) {
    tiles[tile].pass(features);
  }
}
