package org.rafda.statespace.surrogates;

import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.rafda.api.Forcing;
import org.rafda.api.Problem;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.model.Equations;
import org.rafda.api.model.Surrogate;

/** A surrogate that behaves as another does, but for the methods that it overrides. */
public interface Wrapper extends Forced {
  /** Returns the surrogate within. */
  Surrogate model();

  @Override
  default int variables() {
    return model().variables();
  }

  @Override
  default int window() {
    return model().window();
  }

  @Override
  default int dimension() {
    return model().dimension();
  }

  @Override
  default double[] start(double[] rows) {
    return model().start(rows);
  }

  @Override
  default boolean takesGaps() {
    return true;
  }

  @Override
  default double[] startAfter(Series past) {
    return ForecastStart.after(past, history()).state(model());
  }

  @Override
  default int position(int variable) {
    return model().position(variable);
  }

  @Override
  default int history() {
    return Math.max(window(), model().history());
  }

  @Override
  default boolean isContinuous() {
    return model().isContinuous();
  }

  @Override
  default boolean isDriven() {
    return model().isDriven();
  }

  /** Returns its step, given what makes the model's propagator or sampler for any forcing. */
  default Propagator step(Forcing forcing, Function<Forcing, Propagator> stepping) {
    return stepping.apply(forcing);
  }

  @Override
  default Propagator propagator(Forcing forcing) {
    return step(forcing, model()::propagator);
  }

  @Override
  default Propagator sampler(Forcing forcing, RandomGenerator random) {
    return step(forcing, shown -> model().sampler(shown, random));
  }

  @Override
  default Optional<Equations> equations(Problem problem) {
    return model().equations(problem);
  }

  /** Any entries that follow the model's are bookkeeping. */
  @Override
  default boolean isBookkeeping(int entry) {
    return entry >= model().dimension() || model().isBookkeeping(entry);
  }

  @Override
  default void refreshBookkeeping(double[][] states) {
    model().refreshBookkeeping(states);
  }
}
