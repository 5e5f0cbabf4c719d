package org.fractalfmm.numerics;

/**
 * The stages of a direct sum before and after the kernel. They work on a tile of {@link #ROWS}
 * targets by {@code width} sources, a multiple of {@link Backend#PAD}, in which the pair (row,
 * column) is at {@code row * width + column}. The tile's first target is number {@code row} and its
 * first source number {@code column} of their arrays.
 *
 * <p>A target's sum is kept as {@link Backend#PAD} partial sums in a row, for the caller to add.
 */
public interface PairSums {
  int ROWS = 4;

  /** Pairs with a smaller squared distance are left to a kernel's scalar method. */
  double CLOSE = 1e-120;

  /**
   * Writes squared distances. Points are [axis][point], with three axes.
   *
   * @param close receives, in order, each multiple of PAD at which a group of PAD columns starts
   *     that has a square below closeBelow; it may receive one several times
   * @return the number of elements written to close, at most width
   */
  int squares(
      double[][] targets,
      int row,
      double[][] sources,
      int column,
      int width,
      double[] tile,
      double closeBelow,
      int[] close);

  /** Writes target - source along one axis. */
  void differences(
      double[] targets, int row, double[] sources, int column, int width, double[] tile);

  /** Adds tile times source charges to the targets' partial sums. */
  void collect(double[] tile, int row, int column, int width, double[] charges, double[] sums);

  /** As {@link #collect}, and adds the targets' charges times the tile to the sources' sums. */
  void exchange(
      double[] tile,
      int row,
      int column,
      int width,
      double[] charges,
      double[] sums,
      double[] targetCharges,
      double[] sourceSums);
}
