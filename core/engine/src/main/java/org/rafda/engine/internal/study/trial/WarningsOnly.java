package org.rafda.engine.internal.study.trial;

import org.rafda.api.report.Findings;

/** The findings of a trial that the report does not draw. */
record WarningsOnly(Findings next) implements Findings {
  @Override
  public void warn(String message) {
    next.warn(message);
  }
}
