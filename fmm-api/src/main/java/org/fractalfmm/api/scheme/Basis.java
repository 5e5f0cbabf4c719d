package org.fractalfmm.api.scheme;

import org.fractalfmm.api.Workers;

/**
 * Expansions on the nodes of the unit cell. A multipole expansion is a set of charges at the nodes
 * that has the same far field as the cell's sources; a local expansion is the values at the nodes
 * of a smooth field. So M2P and P2L are sums over nodes, which the engine does.
 *
 * <p>An expansion holds several fields (components and right-hand sides) one after the other, each
 * of {@link #size} doubles.
 */
public interface Basis {
  /** {@return the number of nodes} */
  int size();

  /**
   * Gives the nodes' coordinates in the unit cell. The caller does not change them.
   *
   * @return the coordinates as [axis][node]
   */
  double[][] nodes();

  /**
   * Gives the operators within a cell and between generations. Each thread asks for its own.
   *
   * @return P2M, L2P, M2M and L2L for the calling thread
   */
  Interpolator interpolator();

  /**
   * Precomputes M2L.
   *
   * @param kernel the kernel at the level that the operators are for
   * @param offsets the distinct (target cell - source cell) that may occur, in cell widths, as
   *     [offset][axis]; each component is from -3 to 3
   * @param tolerance the root-mean-square error that compression may add to the kernel's entries
   * @param workers the threads to use while precomputing
   * @return M2L for those offsets
   */
  Translation translation(CellKernel kernel, int[][] offsets, double tolerance, Workers workers);

  /**
   * Estimates the work of one M2L. It guides the choice of tree, before {@link #translation} is
   * called.
   *
   * @param rows the kernel's {@link CellKernel#rows}
   * @param columns the kernel's {@link CellKernel#columns}
   * @param tolerance the relative error that is aimed at
   * @return floating-point operations at the speed of a matrix product; by default those of a dense
   *     matrix
   */
  default double translationFlops(int rows, int columns, double tolerance) {
    return 2.0 * rows * columns * size() * size();
  }

  /**
   * Estimates the work of {@link Translation#pack} and {@link Translation#unpack} for one cell, to
   * guide the choice of tree.
   *
   * @param rows the kernel's {@link CellKernel#rows}
   * @param columns the kernel's {@link CellKernel#columns}
   * @param tolerance the relative error that is aimed at
   * @return floating-point operations at the speed of a matrix product; by default one for each
   *     double of the two expansions
   */
  default double packingFlops(int rows, int columns, double tolerance) {
    return (double) (rows + columns) * size();
  }

  /**
   * Estimates the work of {@link #translation}, which the engine weighs against direct sums.
   *
   * @param rows the kernel's {@link CellKernel#rows}
   * @param columns the kernel's {@link CellKernel#columns}
   * @param tolerance the relative error that is aimed at
   * @return floating-point operations at the speed of a matrix product; by default those of a
   *     hundred M2L at each offset
   */
  default double buildingFlops(int rows, int columns, double tolerance) {
    return 100 * Math.pow(7, nodes().length) * translationFlops(rows, columns, tolerance);
  }
}
