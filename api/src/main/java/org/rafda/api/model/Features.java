package org.rafda.api.model;

import java.util.Optional;
import org.rafda.api.store.Stored;

/** One fixed, immutable map φ from inputs to features. */
public interface Features extends Stored {
  /** Returns the number of inputs. */
  int inputs();

  /** Returns the number of features. */
  int size();

  /** Writes φ of the batch {@code inputs[input][point]} to {@code values[feature][point]}. */
  void evaluate(double[][] inputs, double[][] values);

  /**
   * Does as {@link #evaluate} for points that are likely to lie close together, as an ensemble's
   * members do. A map may then use a local expansion that is exact to rounding.
   */
  default void evaluateCluster(double[][] inputs, double[][] values) {
    evaluate(inputs, values);
  }

  /**
   * Writes ∂φ/∂u for one input u to {@code slopes[feature][point]}.
   *
   * @param values what {@link #evaluate} gave for the same inputs
   */
  void differentiate(double[][] inputs, double[][] values, int input, double[][] slopes);

  /**
   * Returns the map made of the given features alone, in that order, if it is cheaper to evaluate
   * than the whole. Learners use it to drop redundant features and to share work between threads.
   */
  default Optional<Features> select(int[] features) {
    return Optional.empty();
  }
}
