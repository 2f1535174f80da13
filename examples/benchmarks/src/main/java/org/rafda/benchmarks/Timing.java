package org.rafda.benchmarks;

import java.util.concurrent.TimeUnit;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.rafda.numerics.RandomStreams;

/** How every benchmark is timed, and its random inputs. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
@State(Scope.Thread)
public abstract class Timing {
  final RandomGenerator random = RandomStreams.of(1, 1).stream("benchmark");

  final double[][] uniform(int rows, int columns, double bound) {
    return Stream.generate(() -> random.doubles(columns, -bound, bound).toArray())
        .limit(rows)
        .toArray(double[][]::new);
  }
}
