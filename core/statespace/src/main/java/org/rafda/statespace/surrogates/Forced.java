package org.rafda.statespace.surrogates;

import java.util.random.RandomGenerator;
import org.rafda.api.Forcing;
import org.rafda.api.Propagator;
import org.rafda.api.model.Surrogate;

/** A surrogate whose every propagator is one that follows a forcing. */
public interface Forced extends Surrogate {
  @Override
  Propagator propagator(Forcing forcing);

  @Override
  default Propagator sampler(Forcing forcing, RandomGenerator random) {
    return propagator(forcing);
  }

  @Override
  default Propagator propagator(int points) {
    return propagator(Forcing.of(points));
  }

  @Override
  default Propagator sampler(int points, RandomGenerator random) {
    return sampler(Forcing.of(points), random);
  }
}
