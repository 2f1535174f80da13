package org.rafda.api.model;

import java.util.List;
import java.util.random.RandomGenerator;
import org.rafda.api.Checked;

/** A family of feature maps, of which one is drawn and held fixed. YAML key: {@code features}. */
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

  /**
   * Names terms for a search for equations to try, beside those that a draw {@linkplain
   * Features#terms names}. They are formulas in the inputs, in the data's units, and may hold the
   * constants {@code rate}, {@code half}, {@code centre} and {@code power}, which are fitted: as in
   * {@code exp(-rate*(u - centre)^2)} or {@code u^power/(half + u)}. All but the centre stay
   * positive.
   */
  default List<String> library(List<String> inputs) {
    return List.of();
  }
}
