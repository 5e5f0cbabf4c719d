package org.fractalfmm.api.scheme;

/**
 * The kernel at one level as a scheme sees it: a real matrix, of a displacement in half cell
 * widths, scaled so that one absolute tolerance suits all entries. Complex parts and derivatives
 * are further rows and columns. Safe to use from many threads.
 */
public interface CellKernel {
  /** {@return the rows of the matrix, which are the fields of a local expansion} */
  int rows();

  /** {@return the columns of the matrix, which are the fields of a multipole expansion} */
  int columns();

  /**
   * Tells whether targets and sources can share their work.
   *
   * @return true if K(-d) is the transpose of K(d)
   */
  boolean symmetric();

  /**
   * Tells how much of the tolerance the entries between two cells may use. Errors are judged
   * against the kernel's own size, which varies with the offset. A scheme may ignore this, at some
   * cost in speed.
   *
   * @param offset target cell - source cell, by axis, in cell widths
   * @return the multiple of the tolerance that is allowed there; at least 1
   */
  default double allowance(int[] offset) {
    return 1;
  }

  /**
   * Evaluates the matrix for many pairs of points.
   *
   * @param displacements target - source, as [axis][pair]; between nodes, or other points in or
   *     around two cells that do not touch
   * @param count the number of pairs
   * @param entries receives row r and column c of pair i at {@code entries[r * columns() + c][i]}
   */
  void evaluate(double[][] displacements, int count, double[][] entries);

  /**
   * Tells whether M2L may run in single precision, where its tolerance leaves room for that. The
   * engine allows it for sums that are large enough to gain by it.
   *
   * @return true if so; by default false
   */
  default boolean allowsFloats() {
    return false;
  }
}
