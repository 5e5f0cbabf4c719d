package org.fractalfmm.api.scheme;

/**
 * The kernel at one level as a scheme sees it: a real matrix, of a displacement in half cell
 * widths, scaled so that one absolute tolerance suits all entries. Complex parts and derivatives
 * are further rows and columns. Safe to use from many threads.
 */
public interface CellKernel {
  int rows();

  int columns();

  /** Whether it is 1 by 1 and even, so that targets and sources can share a compressed basis. */
  boolean symmetric();

  /**
   * Writes the entry in row r and column c for pair i to {@code entries[r * columns() + c][i]}.
   *
   * @param displacements target - source, as [axis][pair]; at least 2 long on some axis
   */
  void evaluate(double[][] displacements, int count, double[][] entries);
}
