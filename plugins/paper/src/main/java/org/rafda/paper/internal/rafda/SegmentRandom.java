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
}
