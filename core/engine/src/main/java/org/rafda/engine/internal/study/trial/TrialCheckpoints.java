package org.rafda.engine.internal.study.trial;

import org.rafda.api.model.Checkpoints;

/** One trial's checkpoints, which also remember how long it took to reach them. */
public interface TrialCheckpoints extends Checkpoints {
  /** Returns checkpoints that are never due. */
  static TrialCheckpoints none() {
    return new TrialCheckpoints() {};
  }

  /** Returns the time that earlier runs spent on the state that training went on from. */
  default double earlierSeconds() {
    return 0;
  }
}
