package org.rafda.api.run;

import java.nio.file.Path;
import java.util.List;

/** What a {@link Runner} is asked to do. The engine implements it; it may gain methods. */
public interface Job {
  /** Returns the study's name, for logs and dashboards. */
  String name();

  /**
   * Returns the trials still to run: at least one. Those of a realisation are neighbours, and are
   * cheapest in this order on one executor, since they share their truth.
   */
  List<Trial> trials();

  /** Returns the number of threads that the user allows in this process. */
  int threads();

  /** Returns how many trials this process can run at once, given its threads and its memory. */
  int capacity();

  /** Returns the executor in this process, which also reports progress and keeps checkpoints. */
  TrialExecutor executor();

  /**
   * Returns one file that holds the study, its data and its third-party plugins. Ship it to other
   * processes and give it to {@link TrialExecutor#open}. It is deleted when the run ends.
   */
  Path bundle();

  /**
   * Stores what an executor returned. Any thread may call it, and a repeated outcome is ignored.
   *
   * @throws java.io.UncheckedIOException if it cannot be stored, as when the disk is full
   */
  void finish(byte[] outcome);
}
