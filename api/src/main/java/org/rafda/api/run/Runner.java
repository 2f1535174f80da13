package org.rafda.api.run;

import org.rafda.api.Checked;

/** Executes a study's independent trials. YAML key: {@code runner}. */
@FunctionalInterface
public interface Runner extends Checked {
  /**
   * Executes each of a job's trials, in any order, and hands each outcome to {@link Job#finish} as
   * soon as it is known. If that throws, the runner stops and lets the exception through.
   */
  void run(Job job);

  /** Tells whether trials run in other processes, so that this one's memory does not limit them. */
  default boolean isRemote() {
    return false;
  }
}
