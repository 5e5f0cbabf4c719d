package org.fractalfmm.chebyshev.tensor;

import java.util.Arrays;
import org.fractalfmm.api.scheme.Descendant;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.Products;
import org.jspecify.annotations.Nullable;

/**
 * M2M and L2L, one axis at a time. Along an axis the matrix is the ancestor's cardinal functions at
 * the descendant's nodes, so a chain of any length costs the same as one generation.
 */
final class TensorTransfer {
  private static final Products PRODUCTS = Backend.best().products();

  /**
   * The matrix of one axis.
   *
   * @param up [ancestor's node][descendant's node], rows padded
   * @param down its transpose
   */
  private record AxisMatrix(Axis child, double center, double scale, double[] up, double[] down) {}

  private final TensorBasis basis;

  /** Nearly every step is to a child's lower or upper half, so the last of each is kept. */
  private final @Nullable AxisMatrix[] recent = new AxisMatrix[2];

  private double[] first = new double[0];
  private double[] second = new double[0];
  private int[] aRows = new int[0];
  private int[] cRows = new int[0];

  TensorTransfer(TensorBasis basis) {
    this.basis = basis;
  }

  void apply(
      Descendant child,
      boolean upward,
      int fields,
      double[] from,
      int fromAt,
      double[] to,
      int toAt) {
    Axis childAxis = ((TensorBasis) child.basis()).axis();
    int in = (upward ? childAxis : basis.axis()).order();
    int out = (upward ? basis.axis() : childAxis).order();
    int width = Backend.padded(out);
    int inLines = (upward ? child.basis() : basis).size() / in;
    int outLines = (upward ? basis : child.basis()).size() / out;
    reserve(Math.max(Math.max(inLines, outLines), Math.max(in, out)), width);
    for (int field = 0; field < fields; field++) {
      AxisMatrix x = step(childAxis, child, 0);
      multiplyLines(
          upward ? x.down() : x.up(), from, fromAt + field * inLines * in, inLines, in, width);
      multiplyOtherAxes(child, upward, in, out, inLines / in);
      addLines(to, toAt + field * outLines * out, outLines, out);
    }
  }

  /** Takes lines along x to padded lines in {@code first}. */
  private void multiplyLines(double[] matrix, double[] from, int at, int lines, int in, int width) {
    space(aRows, lines, at, in);
    space(cRows, lines, 0, width);
    Arrays.fill(first, 0, lines * width, 0);
    PRODUCTS.multiplyAdd(lines, in, width, from, aRows, matrix, 0, width, first, cRows);
  }

  private void multiplyOtherAxes(Descendant child, boolean upward, int in, int out, int slabs) {
    for (int axis = 1, inner = Backend.padded(out), left = slabs;
        axis < basis.dimension();
        axis++, inner *= out, left /= in) {
      AxisMatrix step = step(((TensorBasis) child.basis()).axis(), child, axis);
      multiplySlabs(upward ? step.up() : step.down(), in, out, inner, left);
    }
  }

  /** Adds the lines in {@code first}, without their padding, to an expansion. */
  private void addLines(double[] to, int at, int lines, int length) {
    int width = Backend.padded(length);
    for (int line = 0; line < lines; line++) {
      System.arraycopy(first, line * width, second, line * length, length);
    }
    PRODUCTS.addScaled(lines * length, 1, second, 0, to, at);
  }

  /** Takes the array [slab][in][inner] in {@code first} to [slab][out][inner]. */
  private void multiplySlabs(double[] matrix, int in, int out, int inner, int slabs) {
    Arrays.fill(second, 0, slabs * out * inner, 0);
    space(aRows, out, 0, Backend.padded(in));
    for (int slab = 0; slab < slabs; slab++) {
      space(cRows, out, slab * out * inner, inner);
      PRODUCTS.multiplyAdd(
          out, in, inner, matrix, aRows, first, slab * in * inner, inner, second, cRows);
    }
    double[] result = second;
    second = first;
    first = result;
  }

  private AxisMatrix step(Axis axis, Descendant child, int along) {
    double center = child.center()[along];
    int half = center < 0 ? 0 : 1;
    AxisMatrix step = recent[half];
    if (step != null
        && step.child().order() == axis.order()
        && step.center() == center
        && step.scale() == child.scale()) {
      return step;
    }
    int mine = basis.axis().order();
    int theirs = axis.order();
    double[] placed = new double[theirs];
    for (int j = 0; j < theirs; j++) {
      placed[j] = center + child.scale() * axis.nodes()[j];
    }
    double[][] cardinals = new double[mine][theirs];
    basis.axis().cardinals(placed, theirs, cardinals, new double[theirs]);
    step =
        new AxisMatrix(
            axis,
            center,
            child.scale(),
            new double[mine * Backend.padded(theirs)],
            new double[theirs * Backend.padded(mine)]);
    for (int i = 0; i < mine; i++) {
      for (int j = 0; j < theirs; j++) {
        step.up()[i * Backend.padded(theirs) + j] = cardinals[i][j];
        step.down()[j * Backend.padded(mine) + i] = cardinals[i][j];
      }
    }
    recent[half] = step;
    return step;
  }

  private void reserve(int lines, int width) {
    if (aRows.length < lines || first.length < lines * width) {
      aRows = new int[lines];
      cRows = new int[lines];
      first = new double[lines * width];
      second = new double[lines * width];
    }
  }

  private static void space(int[] rows, int count, int start, int stride) {
    for (int i = 0; i < count; i++) {
      rows[i] = start + i * stride;
    }
  }
}
