package org.fractalfmm.engine.check;

import java.util.stream.IntStream;
import org.fractalfmm.engine.kernel.Norms;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.tree.Ordering;

/** One quantity of one right-hand side's results, whose norm is unit * sqrt(squares). */
record ResultField(
    double[] results, int rowsATarget, int[] rows, Ordering ordering, double unit, double squares) {
  static ResultField of(double[] results, RealKernel kernel, int quantity, Ordering ordering) {
    int stride = kernel.rows();
    int[] rows =
        IntStream.range(0, stride).filter(row -> kernel.quantity(row) == quantity).toArray();
    double unit = Double.MIN_NORMAL;
    for (int row : rows) {
      unit = Math.max(unit, Norms.largest(results, row, stride));
    }
    double squares = 0;
    for (int row : rows) {
      squares += Norms.squares(results, row, results.length, stride, 1 / unit);
    }
    return new ResultField(results, stride, rows, ordering, unit, squares);
  }

  double at(int slot, int row) {
    return results[ordering.input(ordering.firstPosition(slot)) * rowsATarget + row];
  }
}
