package org.fractalfmm.kernels.block;

/** Work arrays for each thread, which are allocated only when a block is the longest so far. */
public final class Scratch {
  private static final int ARRAYS = 7;
  private static final int USUAL_BLOCK = 1024;
  private static final ThreadLocal<double[][]> OF_THREAD =
      ThreadLocal.withInitial(() -> new double[ARRAYS][USUAL_BLOCK]);

  private Scratch() {}

  /** Seven arrays of at least this length and any content, for use until the block form returns. */
  public static double[][] arrays(int count) {
    double[][] arrays = OF_THREAD.get();
    if (arrays[0].length < count) {
      arrays = new double[ARRAYS][count];
      OF_THREAD.set(arrays);
    }
    return arrays;
  }
}
