package com.example.rafda;

import org.rafda.api.Propagator;
import org.rafda.api.model.Surrogate;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.statespace.series.Windows;

/**
 * A threshold autoregression (Tong and Lim 1980). The next row is linear in the last few, with one
 * set of weights while the first column lies below a threshold, and another from there on.
 *
 * @param weights as {@code [regime][variable][entry of the window]}, each ending in a constant
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing writes to the weights.
record ThresholdModel(double threshold, double[][][] weights) implements Surrogate {
  static final String FORMAT = "example-threshold";

  static ThresholdModel read(ArrayReader in) {
    double[][] below = in.matrix("below");
    if (below.length == 0 || below[0].length < 2 || (below[0].length - 1) % below.length != 0) {
      throw in.corrupt("the weights do not fit a window of whole rows");
    }
    double[][] above = in.matrix("above", below.length, below[0].length);
    return new ThresholdModel(in.number("threshold"), new double[][][] {below, above});
  }

  @Override
  public String format() {
    return FORMAT;
  }

  @Override
  public void write(ArrayWriter out) {
    out.number("threshold", threshold);
    out.matrix("below", weights[0]);
    out.matrix("above", weights[1]);
  }

  @Override
  public int variables() {
    return weights[0].length;
  }

  @Override
  public int window() {
    return (weights[0][0].length - 1) / variables();
  }

  @Override
  public Propagator propagator(int points) {
    int size = dimension();
    double[][] next = new double[variables()][points];
    return states -> {
      for (int point = 0; point < points; point++) {
        double[][] regime = weights[states[position(0)][point] < threshold ? 0 : 1];
        for (int v = 0; v < next.length; v++) {
          next[v][point] = regime[v][size];
          for (int i = 0; i < size; i++) {
            next[v][point] += regime[v][i] * states[i][point];
          }
        }
      }
      Windows.push(states, size, next);
    };
  }
}
