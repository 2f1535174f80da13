package org.rafda.statespace.systems;

import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.numerics.RandomStreams;

/**
 * The Lyapunov exponent of a system for whose settings none is published. It is measured when first
 * asked for, from a fixed seed, so that it is a property of the system and not of a study.
 */
public final class MeasuredExponent {
  private static final int STARTS = 4;
  private static final int CALLS = 400;

  /** Growth in a call below which a finite run cannot tell chaos from a periodic orbit. */
  private static final double LEAST_CHAOS = 0.02;

  private final double timeScale;
  private volatile @Nullable OptionalDouble exponent;

  /** Takes a time of the order of the system's Lyapunov time. */
  public MeasuredExponent(double timeScale) {
    this.timeScale = timeScale;
  }

  /** Returns the exponent of the system that owns this object; empty if it is not chaotic. */
  public OptionalDouble of(DynamicalSystem system) {
    OptionalDouble known = exponent;
    if (known == null) {
      known = measure(system);
      exponent = known;
    }
    return known;
  }

  private OptionalDouble measure(DynamicalSystem system) {
    RandomGenerator random = RandomStreams.of(0, 0).stream("lyapunov-exponent");
    double[][] starts = SpinUp.starts(system, STARTS, random);
    double growth =
        Separation.perCall(
            system.propagator(timeScale, 2 * STARTS), starts, system::isBookkeeping, CALLS, random);
    return growth > LEAST_CHAOS ? OptionalDouble.of(growth / timeScale) : OptionalDouble.empty();
  }
}
