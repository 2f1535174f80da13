package org.rafda.numerics;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.rafda.api.RandomSource;

/** Random streams keyed by seed, realisation and purpose, the same on every Java version. */
public final class RandomStreams {
  private RandomStreams() {}

  /** Returns the streams of one realisation. */
  public static RandomSource of(long seed, long realisation) {
    return purpose -> {
      byte[] name = purpose.getBytes(StandardCharsets.UTF_8);
      ByteBuffer bytes = ByteBuffer.allocate(16 + name.length);
      long key = 0;
      for (byte b : bytes.putLong(seed).putLong(realisation).put(name).array()) {
        key = new SplitMix64(key ^ (b & 0xff)).next();
      }
      return new Stream(new SplitMix64(key));
    };
  }

  /** Pins every draw that we use, since the JDK may change its default algorithms. */
  private static final class Stream implements RandomGenerator {
    private final XoShiRo256PlusPlus bits;
    private final ZigguratSampler.NormalizedGaussian gaussian;

    Stream(SplitMix64 seeds) {
      bits = new XoShiRo256PlusPlus(seeds.next(), seeds.next(), seeds.next(), seeds.next());
      gaussian = ZigguratSampler.NormalizedGaussian.of(bits);
    }

    @Override
    public long nextLong() {
      return bits.next();
    }

    @Override
    public int nextInt(int bound) {
      return bits.nextInt(bound);
    }

    @Override
    public double nextDouble() {
      return bits.nextDouble();
    }

    @Override
    public double nextDouble(double origin, double bound) {
      return bits.nextDouble(origin, bound);
    }

    @Override
    public double nextGaussian() {
      return gaussian.sample();
    }

    @Override
    public double nextGaussian(double mean, double deviation) {
      return mean + deviation * gaussian.sample();
    }
  }
}
