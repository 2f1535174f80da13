package org.rafda.statespace.systems;

import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.rafda.api.Propagator;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.numerics.RandomStreams;

/**
 * A system that measures its own Lyapunov exponent when first asked. It does so from a fixed seed,
 * so that the exponent is a property of the system and not of a study.
 */
public abstract class ChaoticSystem implements DynamicalSystem {
  private static final int STARTS = 4;
  private static final int CALLS = 400;

  /** Growth in a call below which a finite run cannot tell chaos from a periodic orbit. */
  private static final double LEAST_CHAOS = 0.02;

  private final double interval;
  private final double timeScale;
  private @Nullable OptionalDouble exponent;

  /** Takes the usual time between observations, and a time of the order of the Lyapunov time. */
  protected ChaoticSystem(double interval, double timeScale) {
    this.interval = interval;
    this.timeScale = timeScale;
  }

  @Override
  public final OptionalDouble usualInterval() {
    return OptionalDouble.of(interval);
  }

  /**
   * Returns the measured exponent; empty if there is no chaos. Override it with a published one.
   */
  @Override
  public OptionalDouble lyapunovExponent() {
    return measured();
  }

  private synchronized OptionalDouble measured() {
    if (exponent == null) {
      RandomGenerator random = RandomStreams.of(0, 0).stream("lyapunov-exponent");
      double[][] starts = SpinUp.starts(this, STARTS, random);
      Propagator twins = propagator(timeScale, 2 * STARTS);
      double growth = Separation.perCall(twins, starts, this::isBookkeeping, CALLS, random);
      exponent =
          growth > LEAST_CHAOS ? OptionalDouble.of(growth / timeScale) : OptionalDouble.empty();
    }
    return exponent;
  }
}
