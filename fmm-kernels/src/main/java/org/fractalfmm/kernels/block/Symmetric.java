package org.fractalfmm.kernels.block;

/** The six entries of a symmetric matrix, in the order xx, yy, zz, xy, xz, yz. */
public final class Symmetric {
  private Symmetric() {}

  public static int row(int entry) {
    return entry < 3 ? entry : (entry - 3) / 2;
  }

  public static int column(int entry) {
    return entry < 3 ? entry : Math.min(2, entry - 2);
  }
}
