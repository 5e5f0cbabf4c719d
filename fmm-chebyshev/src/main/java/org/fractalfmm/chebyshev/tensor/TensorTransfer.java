package org.fractalfmm.chebyshev.tensor;

import java.util.Arrays;
import java.util.List;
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

  /** One field after each axis. Those of the first axes may serve the next descendant too. */
  private final double[][] stages;

  private double[] lines = new double[0];
  private int[] aRows = new int[0];
  private int[] cRows = new int[0];

  TensorTransfer(TensorBasis basis) {
    this.basis = basis;
    stages = new double[basis.dimension()][0];
  }

  void m2m(Descendant child, int fields, double[] from, int fromAt, double[] to, int toAt) {
    reserve(child);
    for (int field = 0; field < fields; field++) {
      transfer(
          child,
          true,
          0,
          from,
          fromAt + field * child.basis().size(),
          to,
          toAt + field * basis.size());
    }
  }

  /** Children that lie alike along the first axes share those steps: eight take 14 for 24. */
  void l2l(
      List<Descendant> children, int fields, double[] from, int fromAt, double[] to, int[] toAt) {
    Integer[] sorted = new Integer[children.size()];
    Arrays.setAll(sorted, i -> i);
    Arrays.sort(
        sorted, (i, j) -> Arrays.compare(children.get(i).center(), children.get(j).center()));
    children.forEach(this::reserve);
    for (int field = 0; field < fields; field++) {
      Descendant last = null;
      for (int i : sorted) {
        Descendant child = children.get(i);
        int done = last == null ? 0 : axesAlike(last, child);
        transfer(
            child,
            false,
            done,
            from,
            fromAt + field * basis.size(),
            to,
            toAt[i] + field * child.basis().size());
        last = child;
      }
    }
  }

  private static int axesAlike(Descendant one, Descendant other) {
    boolean sameGrid = one.scale() == other.scale() && one.basis().size() == other.basis().size();
    return sameGrid ? Math.max(0, Arrays.mismatch(one.center(), other.center())) : 0;
  }

  /** Adds one field to an expansion, given the stages of so many axes. */
  private void transfer(
      Descendant child,
      boolean upward,
      int done,
      double[] from,
      int fromAt,
      double[] to,
      int toAt) {
    Axis childAxis = ((TensorBasis) child.basis()).axis();
    int in = (upward ? childAxis : basis.axis()).order();
    int out = (upward ? basis.axis() : childAxis).order();
    int slabs = (upward ? child.basis() : basis).size() / in;
    int length = out;
    if (done == 0) {
      AxisMatrix x = step(childAxis, child, 0);
      multiplyLines(upward ? x.down() : x.up(), from, fromAt, slabs, in, Backend.padded(out));
    }
    for (int axis = 1; axis < stages.length; axis++, length *= out) {
      slabs /= in;
      if (axis >= done) {
        AxisMatrix step = step(childAxis, child, axis);
        multiplySlabs(upward ? step.up() : step.down(), in, out, length, slabs, axis);
      }
    }
    PRODUCTS.addScaled(length, 1, stages[stages.length - 1], 0, to, toAt);
  }

  /** Takes lines along x to the padded lines of the first stage. */
  private void multiplyLines(double[] matrix, double[] from, int at, int count, int in, int width) {
    space(aRows, count, at, in);
    space(cRows, count, 0, width);
    Arrays.fill(stages[0], 0, count * width, 0);
    PRODUCTS.multiplyAdd(count, in, width, from, aRows, matrix, 0, width, stages[0], cRows);
  }

  /** Takes [slab][in][length] in the stage before to [slab][out * length]. Both end in padding. */
  private void multiplySlabs(double[] matrix, int in, int out, int length, int slabs, int axis) {
    int width = Backend.padded(length);
    int stride = Backend.padded(out * length);
    space(aRows, out, 0, Backend.padded(in));
    space(cRows, out, 0, width);
    for (int slab = 0; slab < slabs; slab++) {
      Arrays.fill(lines, 0, out * width, 0);
      PRODUCTS.multiplyAdd(
          out, in, width, matrix, aRows, stages[axis - 1], slab * in * width, width, lines, cRows);
      for (int line = 0; line < out; line++) {
        System.arraycopy(lines, line * width, stages[axis], slab * stride + line * length, length);
      }
    }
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

  private void reserve(Descendant child) {
    int order = Math.max(basis.axis().order(), ((TensorBasis) child.basis()).axis().order());
    int rows = Math.max(order, Math.max(basis.size(), child.basis().size()) / order);
    if (aRows.length < rows) {
      aRows = new int[rows];
      cRows = new int[rows];
      lines = new double[rows * Backend.padded(order)];
      Arrays.setAll(stages, axis -> new double[lines.length]);
    }
  }

  private static void space(int[] rows, int count, int start, int stride) {
    for (int i = 0; i < count; i++) {
      rows[i] = start + i * stride;
    }
  }
}
