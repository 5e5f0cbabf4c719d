package org.fractalfmm.api;

/** Input that cannot be used. The message says what was wrong, where, and what to do. */
public final class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /**
   * Makes an exception whose message is shown to the user.
   *
   * @param message what was wrong, where, and what to do
   */
  public BadInputException(String message) {
    super(message);
  }

  /**
   * Makes an exception that explains another failure to the user.
   *
   * @param message what was wrong, where, and what to do
   * @param cause the failure that revealed it
   */
  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
