package org.rafda.paper.internal.rafda;

import java.util.random.RandomGenerator;
import org.rafda.api.RandomSource;

/** One generator for a whole run, which draws from the stream of the current segment. */
final class SegmentRandom implements RandomGenerator {
  private final RandomSource source;
  private RandomGenerator stream;

  SegmentRandom(RandomSource source, long step) {
    this.source = source;
    begin(step);
  }

  /** Begins the segment that follows a number of steps. */
  void begin(long step) {
    stream = source.stream("filter " + step);
  }

  @Override
  public long nextLong() {
    return stream.nextLong();
  }

  @Override
  public double nextGaussian() {
    return stream.nextGaussian();
  }

  @Override
  public double nextGaussian(double mean, double deviation) {
    return stream.nextGaussian(mean, deviation);
  }

  @Override
  public int nextInt(int bound) {
    return stream.nextInt(bound);
  }

  @Override
  public double nextDouble() {
    return stream.nextDouble();
  }

  @Override
  public double nextDouble(double origin, double bound) {
    return stream.nextDouble(origin, bound);
  }
}
