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
}
