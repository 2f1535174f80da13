package org.rafda.benchmarks;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.rafda.numerics.Vectors;

/** The time for one value of tanh, alone and in the feature map of the paper's Lorenz-63 run. */
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class Tanh extends Timing {
  private static final int VALUES = 1024;
  private static final int FEATURES = 54;
  private static final int POINTS = 304;

  private final double[] arguments = uniform(1, VALUES, 4)[0];
  private final double[] values = new double[VALUES];
  private final double[][] weights = uniform(FEATURES, 3, 0.005);
  private final double[] biases = uniform(1, FEATURES, 4)[0];
  private final double[][] inputs = uniform(3, POINTS, 1);
  private final double[][] features = new double[FEATURES][POINTS];

  /** The JDK's. */
  @Benchmark
  @OperationsPerInvocation(VALUES)
  public double[] library() {
    for (int i = 0; i < VALUES; i++) {
      values[i] = Math.tanh(arguments[i]);
    }
    return values;
  }

  /** Ours. */
  @Benchmark
  @OperationsPerInvocation(VALUES)
  public double[] kernel() {
    System.arraycopy(arguments, 0, values, 0, VALUES);
    Vectors.tanh(values);
    return values;
  }

  /** tanh(W u + b), on points as close together as an ensemble's. */
  @Benchmark
  @OperationsPerInvocation(FEATURES * POINTS)
  public double[][] featureMap() {
    Vectors.tanhLayer(weights, biases, inputs, features);
    return features;
  }
}
