package org.fractalfmm.api;

/** The requested tolerance is out of reach. The message says why. */
public final class ToleranceException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public ToleranceException(String message) {
    super(message);
  }
}
