package org.fractalfmm.api.kernel;

import org.fractalfmm.api.BadInputException;

/**
 * The size of a kernel's matrix.
 *
 * @param results its rows: the components of the result at a target
 * @param charges its columns: the components of a source's charge
 * @param complex whether entries, charges and results are complex, each stored as its real part
 *     followed by its imaginary part
 */
public record Shape(int results, int charges, boolean complex) {
  public static final Shape SCALAR = new Shape(1, 1, false);
  public static final Shape COMPLEX = new Shape(1, 1, true);

  public Shape {
    if (results < 1 || charges < 1) {
      throw new BadInputException(
          "a kernel has at least one row and one column, not %s by %s".formatted(results, charges));
    }
  }

  /** The doubles that one number takes: 2 if complex, else 1. */
  public int parts() {
    return complex ? 2 : 1;
  }

  /** The doubles that the matrix takes. */
  public int entries() {
    return results * charges * parts();
  }
}
