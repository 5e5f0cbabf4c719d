package org.fractalfmm.api.scheme;

/**
 * The kernel at one level as a scheme sees it: a real matrix, of a displacement in half cell
 * widths, scaled so that one absolute tolerance suits all entries. Complex parts and derivatives
 * are further rows and columns. Safe to use from many threads.
 */
public interface CellKernel {
  int rows();

  int columns();

  /** Whether K(-d) is the transpose of K(d), so that targets and sources can share their work. */
  boolean symmetric();

  /**
   * Writes the entry in row r and column c for pair i to {@code entries[r * columns() + c][i]}.
   *
   * @param displacements target - source, as [axis][pair]; between nodes, or other points in or
   *     around two cells that do not touch
   */
  void evaluate(double[][] displacements, int count, double[][] entries);
}
