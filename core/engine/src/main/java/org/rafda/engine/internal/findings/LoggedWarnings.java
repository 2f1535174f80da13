package org.rafda.engine.internal.findings;

import org.rafda.api.report.Findings;

/** Findings for a program that asked for none: warnings still reach the platform's logger. */
public final class LoggedWarnings implements Findings {
  @Override
  public void warn(String message) {
    System.getLogger("org.rafda").log(System.Logger.Level.WARNING, message);
  }
}
