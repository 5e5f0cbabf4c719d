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
  /** The number of nodes. */
  int size();

  /** The nodes' coordinates, as [axis][node]. The caller does not change them. */
  double[][] nodes();

  /** The operators within a cell and between generations. Each thread asks for its own. */
  Interpolator interpolator();

  /**
   * Precomputes M2L.
   *
   * @param offsets the distinct (target cell - source cell) that occur, in cell widths, as
   *     [offset][axis]; each component is from -3 to 3
   * @param tolerance the root-mean-square error that compression may add to the kernel's entries
   */
  Translation translation(CellKernel kernel, int[][] offsets, double tolerance, Workers workers);

  /**
   * The floating-point operations, at the speed of a matrix product, that one M2L is expected to
   * take. It guides the choice of tree, before {@link #translation} is called.
   */
  default double translationFlops(int rows, int columns, double tolerance) {
    return 2.0 * rows * columns * size() * size();
  }

  /** Likewise for {@link Translation#pack} and {@link Translation#unpack} of one cell. */
  default double packingFlops(int rows, int columns, double tolerance) {
    return (double) (rows + columns) * size();
  }
}
