package org.rafda.engine;

import java.util.Optional;
import org.rafda.engine.internal.study.result.StudyResults;

/** Lets the tests of the reports have the comparison of a study that never ran. */
public final class Comparisons {
  private Comparisons() {}

  public static Comparison of(StudyResults results) {
    return new Comparison(results, Optional.empty());
  }
}
