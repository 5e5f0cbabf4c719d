package org.fractalfmm.io.read.input;

/** The limits that all formats share. */
public final class Limits {
  public static final int ROWS = 1 << 30;
  public static final int COLUMNS = 1 << 16;

  /** The most characters in a line: room for the most columns, at 64 each. */
  public static final int LINE = 1 << 22;

  private Limits() {}
}
