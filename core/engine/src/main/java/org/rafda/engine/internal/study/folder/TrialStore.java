package org.rafda.engine.internal.study.folder;

import java.util.List;
import java.util.Optional;
import org.rafda.api.run.Trial;
import org.rafda.engine.internal.study.result.Outcome;
import org.rafda.engine.internal.study.trial.TrialCheckpoints;

/** Where a study's work outlives its process. By default nothing does. */
public interface TrialStore {
  /** Returns the identity under which its trials are run, if it keeps one. */
  default Optional<Identity> identity() {
    return Optional.empty();
  }

  /** Returns the trials that earlier runs finished. */
  default List<Outcome> outcomes() {
    return List.of();
  }

  /** Keeps a finished trial. Any thread may call it. */
  default void store(Outcome outcome) {}

  /** Returns where an unfinished trial keeps its state. */
  default TrialCheckpoints checkpoints(Trial trial) {
    return TrialCheckpoints.none();
  }
}
