package org.rafda.api.model;

import java.util.Optional;
import org.rafda.api.store.Stored;

/** Lets a long training run survive being stopped. By default nothing is kept. */
public interface Checkpoints {
  /** Returns checkpoints that are never due. */
  static Checkpoints none() {
    return new Checkpoints() {};
  }

  /** Tells whether enough time has passed to make a {@link #save} worth its cost. */
  default boolean due() {
    return false;
  }

  /** Replaces the last checkpoint. The state is written before the call returns. */
  default void save(Stored state) {}

  /** Returns what an earlier, unfinished run of the same training last saved. */
  default <T extends Stored> Optional<T> latest(Class<T> type) {
    return Optional.empty();
  }
}
