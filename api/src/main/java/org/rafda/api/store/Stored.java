package org.rafda.api.store;

import org.rafda.api.InvalidInputException;

/** Something that can be written to a model file, and read back by a {@link Format}. */
public interface Stored {
  /**
   * Returns the name of the {@link Format} that reads what {@link #write} writes.
   *
   * @throws InvalidInputException by default: such an object works in studies, but cannot be saved
   */
  default String format() {
    throw new InvalidInputException(
        "this model cannot be saved: " + getClass().getSimpleName() + " has no file format");
  }

  /** Writes all that is needed to make an equal object. */
  default void write(ArrayWriter out) {}
}
