package org.rafda.api;

/** The user's settings or data cannot be used. The message names the place and the cause. */
public final class InvalidInputException extends RuntimeException {
  /** Creates the error with a message that is fit to show as it is. */
  public InvalidInputException(String message) {
    super(message);
  }

  /** Creates the error, keeping the failure behind it for {@code --debug}. */
  public InvalidInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
