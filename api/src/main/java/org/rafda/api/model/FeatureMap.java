package org.rafda.api.model;

import java.util.random.RandomGenerator;
import org.rafda.api.Checked;

/**
 * A family of feature maps, from which one is drawn and then held fixed. YAML key: {@code
 * features}.
 */
public interface FeatureMap extends Checked {
  /** Returns the number of features that a draw has for the given number of inputs. */
  int size(int inputs);

  /** Draws φ for inputs like those summarised. */
  Features draw(InputSummary inputs, RandomGenerator random);

  /**
   * Tells whether a draw is all the monomials up to some degree. A search for a sparse law then
   * goes up to that degree, and has no other features to try.
   */
  default boolean isPolynomial() {
    return false;
  }
}
