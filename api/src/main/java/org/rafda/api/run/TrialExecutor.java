package org.rafda.api.run;

import java.nio.file.Path;
import java.util.ServiceLoader;
import org.rafda.api.Workers;

/** Trains and scores the trials of one study. Several threads may use it at once. */
@FunctionalInterface
public interface TrialExecutor {
  /**
   * Returns a trial's outcome, for {@link Job#finish}. A trial that fails has an outcome too.
   *
   * @param workers the threads that this trial may use; they do not change its scores
   */
  byte[] execute(Trial trial, Workers workers);

  /**
   * Returns an executor for a copy of {@link Job#bundle}, from the engine on the class path. It
   * loads plugins and caches truth, so keep one for each process.
   *
   * @param scratch an empty folder to unpack into, for the caller to delete after the last trial
   * @throws org.rafda.api.InvalidInputException if the plugins here have other versions than the
   *     study's, or a trial cannot fit in this process's memory
   */
  static TrialExecutor open(Path bundle, Path scratch) {
    return ServiceLoader.load(Provider.class, TrialExecutor.class.getClassLoader())
        .findFirst()
        .orElseThrow(() -> new IllegalStateException("rafda-engine is not on the class path"))
        .open(bundle, scratch);
  }

  /** The service by which the engine is found. */
  @FunctionalInterface
  interface Provider {
    /** Does as {@link TrialExecutor#open}. */
    TrialExecutor open(Path bundle, Path scratch);
  }
}
