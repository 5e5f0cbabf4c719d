package org.fractalfmm.api;

/** The requested tolerance is out of reach. The message says why. */
public final class ToleranceException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /**
   * Makes an exception whose message is shown to the user.
   *
   * @param message why the tolerance is out of reach
   */
  public ToleranceException(String message) {
    super(message);
  }
}
