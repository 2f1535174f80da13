package org.rafda.statespace.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.rafda.api.Workers;
import org.rafda.api.model.Features;

/** Room for the features of a batch. A large batch is evaluated by several threads. */
public final class FeatureBatch {
  private static final long PARALLEL_SIZE = 1 << 16;
  private static final int SLICES = 4;

  private final double[][] values;
  private final Workers workers;
  private final List<Features> slices = new ArrayList<>();
  private final List<double[][]> rows = new ArrayList<>();
  private final IntConsumer task = this::evaluateSlice;
  private double[][] inputs = {};

  /** Makes room for the given number of points. */
  public FeatureBatch(Features features, int points, Workers workers) {
    this.values = new double[features.size()][points];
    this.workers = workers;
    boolean large = (long) features.size() * points >= PARALLEL_SIZE;
    if (!large || features.select(new int[] {0}).isEmpty()) {
      slices.add(features);
      rows.add(values);
      return;
    }
    int size = (features.size() + SLICES - 1) / SLICES;
    for (int from = 0; from < features.size(); from += size) {
      int to = Math.min(from + size, features.size());
      slices.add(FeatureSubset.of(features, IntStream.range(from, to).toArray()));
      rows.add(Arrays.copyOfRange(values, from, to));
    }
  }

  /** Returns φ of a batch in new arrays, for work that is done once. */
  public static double[][] valuesAt(Features features, double[][] inputs) {
    double[][] values = new double[features.size()][inputs[0].length];
    features.evaluate(inputs, values);
    return values;
  }

  /** Returns the number of points in a batch. */
  public int points() {
    return values[0].length;
  }

  /** Returns φ of a batch, in arrays that the next call overwrites. */
  public double[][] evaluate(double[][] batch) {
    inputs = batch;
    workers.forEach(slices.size(), task);
    return values;
  }

  private void evaluateSlice(int slice) {
    slices.get(slice).evaluate(inputs, rows.get(slice));
  }
}
