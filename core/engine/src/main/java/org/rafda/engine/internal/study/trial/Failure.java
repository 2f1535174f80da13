package org.rafda.engine.internal.study.trial;

import org.rafda.api.DivergenceException;
import org.rafda.api.InvalidInputException;

/** Words for what stopped a trial, fit for one cell of the {@code status} column. */
final class Failure {
  private Failure() {}

  static String status(Throwable cause) {
    if (cause instanceof OutOfMemoryError) {
      return "out of memory; use fewer threads or give Java more, and run again";
    }
    boolean explained =
        cause instanceof DivergenceException || cause instanceof InvalidInputException;
    return (explained ? String.valueOf(cause.getMessage()) : cause.toString())
        .replaceAll("\\s+", " ");
  }
}
