package org.rafda.numerics.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.Workers;

/** The members of every weight, {@code [row][feature][member]}, and the changes that they owe. */
public final class WeightEnsemble {
  /** Below this many values a pass is over before a second thread could help. */
  private static final long PARALLEL_SIZE = 1 << 17;

  private static final int TILES = 4;

  /** Each change is composed with all those pending, so a serial filter must not pile them up. */
  private static final int MOST_PENDING = 96;

  private static final double[][] NO_FEATURES = {};

  private final double[][] flat;
  private final Workers workers;
  private final Map<Integer, PendingUpdate> ofBlock = new HashMap<>();
  private final PendingUpdate[] ofRow;
  private final WeightTile[] tiles;

  /** Takes over the weights, of which there may be no rows. */
  public WeightEnsemble(double[][][] weights, int members, Blocks blocks, Workers workers) {
    this.workers = workers;
    flat = Arrays.stream(weights).flatMap(Arrays::stream).toArray(double[][]::new);
    ofRow =
        IntStream.range(0, weights.length)
            .map(blocks::ofRow)
            .mapToObj(block -> ofBlock.computeIfAbsent(block, any -> new PendingUpdate(members)))
            .toArray(PendingUpdate[]::new);
    tiles = weights.length == 0 ? new WeightTile[0] : cut(weights, ofRow);
  }

  /** Cuts by size alone, so that sums are taken in the same order at any thread count. */
  private static WeightTile[] cut(double[][][] weights, PendingUpdate[] pending) {
    int rows = weights.length;
    int columns = weights[0].length;
    boolean large = (long) rows * columns * weights[0][0].length >= PARALLEL_SIZE;
    int groups = (rows + WeightTile.MOST_ROWS - 1) / WeightTile.MOST_ROWS;
    int slices = large ? (TILES + groups - 1) / groups : 1;
    int tileColumns =
        (columns + slices * Triples.ROWS - 1) / (slices * Triples.ROWS) * Triples.ROWS;
    List<WeightTile> tiles = new ArrayList<>();
    for (int i = 0; i < rows; i += WeightTile.MOST_ROWS) {
      for (int j = 0; j < columns; j += tileColumns) {
        tiles.add(new WeightTile(weights, pending, i, j, Math.min(j + tileColumns, columns)));
      }
    }
    return tiles.toArray(WeightTile[]::new);
  }

  /** Returns the number of weights. */
  public int size() {
    return flat.length;
  }

  /** Tells whether a block has weights. */
  public boolean hasAnyIn(int block) {
    return ofBlock.containsKey(block);
  }

  /** Owes a block's weights x the change Σ factors[k] (anomalies[k] · x) coefficients[k]. */
  public void update(
      int block, int rank, double[] factors, double[][] anomalies, double[][] coefficients) {
    PendingUpdate pending = ofBlock.get(block);
    if (pending != null) {
      if (pending.rank > MOST_PENDING) {
        settle();
      }
      pending.thenUpdate(rank, factors, anomalies, coefficients);
    }
  }

  /** Owes every weight a scaling of its anomalies. */
  public void scale(double factor) {
    ofBlock.values().forEach(pending -> pending.thenScale(factor));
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
      if (pending.rank > 0) {
        pass(NO_FEATURES);
      }
    }
  }

  /** Makes the pending changes, and returns the members of each weight, row after row. */
  public double[][] settled() {
    settle();
    return flat;
  }

  /** The same for the weights in one block. */
  public Stream<double[]> settledIn(int block) {
    settle();
    return IntStream.range(0, flat.length)
        .filter(i -> ofRow[i / (flat.length / ofRow.length)].equals(ofBlock.get(block)))
        .mapToObj(i -> flat[i]);
  }

  private void pass(double[][] phi) {
    workers.forEach(tiles.length, tile -> tiles[tile].pass(phi));
    ofBlock.values().forEach(PendingUpdate::clear);
  }
}
