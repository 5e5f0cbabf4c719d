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
  /** The shape of a real scalar kernel, such as 1/r. */
  public static final Shape SCALAR = new Shape(1, 1, false);

  /** The shape of a complex scalar kernel, such as exp(i k r) / r. */
  public static final Shape COMPLEX = new Shape(1, 1, true);

  /**
   * Makes a shape of at least one row and one column.
   *
   * @param results the rows
   * @param charges the columns
   * @param complex whether the numbers are complex
   * @throws BadInputException if either count is below 1
   */
  public Shape {
    if (results < 1 || charges < 1) {
      throw new BadInputException(
          "a kernel has at least one row and one column, not %s by %s".formatted(results, charges));
    }
  }

  /** {@return the doubles that one number takes: 2 if complex, else 1} */
  public int parts() {
    return complex ? 2 : 1;
  }

  /** {@return the doubles that the matrix takes: rows times columns times parts} */
  public int entries() {
    return results * charges * parts();
  }
}
