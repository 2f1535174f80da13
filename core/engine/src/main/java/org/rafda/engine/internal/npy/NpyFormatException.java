package org.rafda.engine.internal.npy;

import java.io.IOException;

/** The bytes are not a usable {@code .npy} array. The message is a clause for the user to read. */
public final class NpyFormatException extends IOException {
  private static final long serialVersionUID = 1L;

  private final boolean notNumeric;

  NpyFormatException(String message) {
    this(message, false);
  }

  NpyFormatException(String message, boolean notNumeric) {
    super(message);
    this.notNumeric = notNumeric;
  }

  /** Whether the array is sound but holds something other than real numbers. */
  public boolean notNumeric() {
    return notNumeric;
  }
}
