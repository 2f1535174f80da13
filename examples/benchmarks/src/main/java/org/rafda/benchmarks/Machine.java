package org.rafda.benchmarks;

import java.util.concurrent.TimeUnit;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.rafda.numerics.Vectors;

/**
 * One core's limits, as operations a nanosecond: billions of multiply-adds, and gigabytes, a
 * second.
 */
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class Machine extends Timing {
  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
  private static final int CHAINS = 8;
  private static final int MULTIPLY_ADDS = 1 << 20;
  private static final int DOUBLES = 1 << 25;

  private final double[] memory = new double[DOUBLES];
  private final double[] seeds = uniform(1, CHAINS * S.length(), 1)[0];

  /** Fused multiply-adds that never leave the registers. */
  @Benchmark
  @OperationsPerInvocation(MULTIPLY_ADDS)
  public double multiplyAdds() {
    int n = S.length();
    DoubleVector half = DoubleVector.broadcast(S, 0.5);
    DoubleVector a = DoubleVector.fromArray(S, seeds, 0), b = DoubleVector.fromArray(S, seeds, n);
    DoubleVector c = DoubleVector.fromArray(S, seeds, 2 * n),
        d = DoubleVector.fromArray(S, seeds, 3 * n);
    DoubleVector e = DoubleVector.fromArray(S, seeds, 4 * n),
        f = DoubleVector.fromArray(S, seeds, 5 * n);
    DoubleVector g = DoubleVector.fromArray(S, seeds, 6 * n),
        h = DoubleVector.fromArray(S, seeds, 7 * n);
    for (int i = 0; i < MULTIPLY_ADDS; i += CHAINS * n) {
      a = half.fma(half, a);
      b = half.fma(half, b);
      c = half.fma(half, c);
      d = half.fma(half, d);
      e = half.fma(half, e);
      f = half.fma(half, f);
      g = half.fma(half, g);
      h = half.fma(half, h);
    }
    return a.add(b).add(c).add(d).add(e).add(f).add(g).add(h).lane(0);
  }

  /** Bytes of an array far larger than the caches, each read and written once. */
  @Benchmark
  @OperationsPerInvocation(Double.BYTES * DOUBLES)
  public double[] bytesReadAndWritten() {
    Vectors.scale(-1, memory);
    return memory;
  }
}
