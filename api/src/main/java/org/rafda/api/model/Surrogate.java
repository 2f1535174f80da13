package org.rafda.api.model;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.rafda.api.Forcing;
import org.rafda.api.Problem;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.statespace.Dynamics;
import org.rafda.api.statespace.StateSpaceModel;
import org.rafda.api.store.Stored;

/**
 * Anything that steps a state. It is immutable and safe to share between threads.
 *
 * <p>A state holds the last {@link #window} rows of the observed variables end to end, oldest
 * first, unless the surrogate {@linkplain #stepsSystemState steps the system's own state}. A
 * surrogate may keep more in its state, as an average does its members' states, so always make one
 * with {@link #start}.
 */
public interface Surrogate extends Stored {
  /** Returns the number of variables that it forecasts. */
  int variables();

  /** Returns the number of rows that it needs to start from. */
  default int window() {
    return 1;
  }

  /** Returns the size of a state. */
  default int dimension() {
    return window() * variables();
  }

  /**
   * Returns the state to forecast from, of size {@link #dimension}; by default the argument itself.
   *
   * @param rows the last {@link #window} rows end to end, oldest first, with no value missing
   */
  default double[] start(double[] rows) {
    return rows;
  }

  /** Returns the most rows that it can use to start from, which is at least its {@link #window}. */
  default int history() {
    return window();
  }

  /**
   * Returns the state to forecast from after some whole rows, at least a {@link #window} of them,
   * whose times and inputs it may use.
   */
  default double[] startAfter(Series past) {
    return start(past.state(past.rows() - 1, window()));
  }

  /**
   * Tells whether {@link #startAfter} takes rows as they were measured: with missing values, at
   * uneven times, and however few. Otherwise it is given its {@link #history}, with gaps estimated
   * and at even times unless it is continuous.
   */
  default boolean takesGaps() {
    return false;
  }

  /** Returns the entry of a state that holds a variable's newest value. */
  default int position(int variable) {
    return (window() - 1) * variables() + variable;
  }

  /**
   * Tells whether a state is the whole state of the study's system, as for the true model. Its
   * variables are then all the resolved ones, observed or not, and its window is 1.
   */
  default boolean stepsSystemState() {
    return false;
  }

  /**
   * If it {@link #stepsSystemState}, returns its state when the system's is the given one. That is
   * the same state, unless it leaves out the unresolved variables.
   */
  default double[] fromSystemState(double[] state) {
    return state;
  }

  /** Returns a propagator for batches of {@code points} states. */
  Propagator propagator(int points);

  /**
   * Returns a propagator that advances {@code steps} intervals at each call. A model in continuous
   * time may cover them in fewer, longer steps.
   */
  default Propagator propagator(int points, int steps) {
    return propagator(points).repeated(steps);
  }

  /** Tells whether it is a model in continuous time, which can step by any length. */
  default boolean isContinuous() {
    return false;
  }

  /** Tells whether its steps depend on inputs or on the time, and so need a {@link Forcing}. */
  default boolean isDriven() {
    return false;
  }

  /**
   * Returns a propagator that takes each step as a forcing says at that moment. Only a {@linkplain
   * #isContinuous continuous} model heeds its lengths.
   */
  default Propagator propagator(Forcing forcing) {
    return propagator(forcing.points());
  }

  /**
   * Returns a {@linkplain #sampler(int, RandomGenerator) sampler} that takes each step as a forcing
   * says.
   */
  default Propagator sampler(Forcing forcing, RandomGenerator random) {
    return sampler(forcing.points(), random);
  }

  /**
   * Returns its step with exact derivatives, on batches of windows in the units that it forecasts.
   * Where there is none, estimators take differences.
   */
  default Optional<Dynamics> dynamics(int points) {
    return Optional.empty();
  }

  /**
   * Returns the model by which its state can be estimated from rows. By default there is one if its
   * state is its window of rows.
   */
  default Optional<StateSpaceModel> stateSpace() {
    return dimension() == window() * variables()
        ? Optional.of(StateSpaceModel.of(this))
        : Optional.empty();
  }

  /**
   * Returns its equations in the data's units, if they are short.
   *
   * @param problem the one that it was learned for, which has the names and the units
   */
  default Optional<Equations> equations(Problem problem) {
    return Optional.empty();
  }

  /**
   * Returns a propagator in which each point has its own draw from the model's uncertainty, such as
   * its own weights. By default there is no such uncertainty.
   */
  default Propagator sampler(int points, RandomGenerator random) {
    return propagator(points);
  }

  /**
   * Tells whether noise drives its state, which its {@linkplain #sampler(int, RandomGenerator)
   * sampler} draws. Estimators then take that noise for the model's error.
   */
  default boolean isStochastic() {
    return false;
  }

  /**
   * Tells whether an entry of the state is bookkeeping, such as an index or a counter. A filter
   * neither perturbs nor corrects such an entry.
   */
  default boolean isBookkeeping(int entry) {
    return false;
  }

  /**
   * Brings a batch's bookkeeping, and any sensor's value that it keeps, in line with the other
   * entries, which a filter has changed.
   */
  default void refreshBookkeeping(double[][] states) {}
}
