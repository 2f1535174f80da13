package org.rafda.engine.internal.study.trial;

import org.rafda.api.run.Trial;

/** Hears how a study is going, from any thread. By default it ignores everything. */
public interface Progress {
  /** The run begins: of its {@code total} trials, {@code stored} were finished earlier. */
  default void started(int stored, int total, int atOnce) {}

  /** A trial has done a fraction of its training. */
  default void advanced(Trial trial, double fraction) {}

  /** A trial is over. */
  default void finished(Trial trial) {}

  /** Something went wrong in a trial, whose status will say so. */
  default void failed(Trial trial, Throwable cause) {}

  /** The user should know this, though the run goes on. */
  default void warn(String message) {}
}
