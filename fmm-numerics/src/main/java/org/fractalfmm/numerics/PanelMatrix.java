package org.fractalfmm.numerics;

/**
 * A matrix that is only multiplied by, laid out in the panels that a product reads in turn. One
 * that outgrows the caches then streams from memory, which a few rows at a time could not otherwise
 * repay.
 */
public final class PanelMatrix {
  private static final Products PRODUCTS = Backend.best().products();
  private static final int WIDTH = PRODUCTS.panelWidth();

  /** The rows of a panel, which then stays in the first-level cache. */
  static final int DEPTH = 128;

  private final int rows;
  private final int width;
  private final double[] panels;

  public PanelMatrix(Matrix matrix) {
    rows = matrix.rows();
    width = matrix.width();
    panels = new double[Math.multiplyExact(rows, (width + WIDTH - 1) / WIDTH * WIDTH)];
    int[] starts = matrix.rowStarts();
    for (int first = 0, at = 0; first < rows; first += DEPTH) {
      for (int column = 0; column < width; column += WIDTH) {
        int length = Math.min(WIDTH, width - column);
        for (int row = first; row < Math.min(rows, first + DEPTH); row++, at += WIDTH) {
          System.arraycopy(matrix.data(), starts[row] + column, panels, at, length);
        }
      }
    }
  }

  public long bytes() {
    return (long) Double.BYTES * panels.length;
  }

  /** As {@link Matrix#multiplyRows}, to the same bits. */
  public void multiplyRows(int count, double[] a, int[] aRows, double[] c, int[] cRows) {
    for (int first = 0, at = 0; first < rows; first += DEPTH) {
      int depth = Math.min(DEPTH, rows - first);
      for (int column = 0; column < width; column += WIDTH, at += depth * WIDTH) {
        int end = Math.min(width, column + WIDTH);
        PRODUCTS.multiplyPanel(count, a, aRows, first, depth, panels, at, c, cRows, column, end);
      }
    }
  }
}
