package org.rafda.api.model;

import org.rafda.api.Checked;
import org.rafda.api.DivergenceException;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Problem;

/** Turns noisy series into a surrogate. YAML key: {@code learner}. */
@FunctionalInterface
public interface Learner extends Checked {
  /**
   * Learns from the training data alone.
   *
   * @throws DivergenceException if no usable model results
   * @throws InvalidInputException if the data cannot be used, as when there are too few rows
   */
  Surrogate learn(Training training);

  /**
   * Goes on learning from rows that follow those that {@code previous} was learned from.
   *
   * @param previous what a learner with the same settings returned, perhaps read from a file
   * @throws InvalidInputException by default: the learner keeps no state to go on from
   */
  default Surrogate update(Surrogate previous, Training training) {
    throw new InvalidInputException(
        "this model's learner cannot go on learning; fit it again on all the rows");
  }

  /**
   * Tells whether it goes on by learning again from all the rows, in place of {@link #update}. Its
   * model files then keep the rows.
   */
  default boolean relearns() {
    return false;
  }

  /** Tells whether it reads the training rows, so that a study must say how many there are. */
  default boolean needsRows() {
    return true;
  }

  /** Tells whether it honours the times of unevenly spaced rows. If not, it is never given any. */
  default boolean takesUnevenRows() {
    return !needsRows();
  }

  /**
   * Tells whether it takes series that have {@linkplain org.rafda.api.Series#inputs inputs}. If
   * not, it is never given any.
   */
  default boolean takesInputs() {
    return !needsRows();
  }

  /** Tells whether it can learn a model form for which it has asked. */
  default boolean takes(ModelForm form) {
    return !form.hasOwnState();
  }

  /** Estimates the most memory that learning holds at once, beyond the series themselves. */
  default Footprint footprint(Problem problem) {
    return new Footprint(0, "");
  }

  /**
   * Tells whether its surrogates {@linkplain Surrogate#stepsSystemState step the system's own
   * state}, and so are scored on variables that may not be observed.
   */
  default boolean stepsSystemState() {
    return false;
  }

  /**
   * Tells whether the components that it is built from learn from other columns than the problem's,
   * so that they are not checked against that. It can have them checked against their own through a
   * {@link org.rafda.api.plugin.LearnerFactory}.
   */
  default boolean checksItsParts() {
    return false;
  }
}
