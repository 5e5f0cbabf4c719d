package org.fractalfmm.engine.lattice;

import static org.fractalfmm.engine.cell.Triples.dot;
import static org.fractalfmm.engine.cell.Triples.plus;

import org.fractalfmm.engine.cell.ReducedCell;
import org.jspecify.annotations.Nullable;

/**
 * The images between two radii, each with the weight of one window less that of the window within.
 *
 * @param cell the lattice, or a coarser one that sums this smooth a function alike
 * @param flat the first axes of the true lattice, along which the sum is then constant
 * @param share the true images for each of this cell's
 * @param outer null for a weight of 1, up to the radius
 * @param inner null for the innermost shell
 */
record Shell(
    ReducedCell cell,
    int flat,
    double share,
    @Nullable Window outer,
    @Nullable Window inner,
    double radius) {
  /**
   * Adds the terms at a displacement. The innermost shell also takes off the whole terms of the
   * images within a reach.
   */
  void addTerms(double[] d, int[] excluded, TermSum sum) {
    int[] skipped = inner == null ? excluded : new int[] {-1, -1, -1};
    for (int k = first(2, d); k <= last(2, d); k++) {
      for (int j = first(1, d); j <= last(1, d); j++) {
        addRow(plus(plus(d, k, cell.axis(2)), j, cell.axis(1)), j, k, skipped, sum);
      }
    }
    for (int k = -skipped[2]; k <= skipped[2] && outer != null; k++) {
      for (int j = -skipped[1]; j <= skipped[1]; j++) {
        double[] start = plus(plus(d, k, cell.axis(2)), j, cell.axis(1));
        for (int i = -skipped[0]; i <= skipped[0]; i++) {
          addTerm(start, i, 1, sum);
        }
      }
    }
  }

  private void addRow(double[] start, int j, int k, int[] skipped, TermSum sum) {
    double[] step = cell.axis(0);
    double middle = -dot(start, step) / dot(step, step);
    double square = (radius * radius - dot(start, start)) / dot(step, step) + middle * middle;
    if (square < 0) {
      return;
    }
    for (int i = (int) Math.ceil(middle - Math.sqrt(square)),
            end = (int) Math.floor(middle + Math.sqrt(square));
        i <= end;
        i++) {
      if (!ReducedCell.isWithin(i, j, k, skipped)) {
        addTerm(start, i, 0, sum);
      }
    }
  }

  private void addTerm(double[] start, int steps, double less, TermSum sum) {
    double[] step = cell.axis(0);
    double x = start[0] + steps * step[0];
    double y = start[1] + steps * step[1];
    double z = start[2] + steps * step[2];
    double r = Math.sqrt(x * x + y * y + z * z);
    sum.add(
        x,
        y,
        z,
        share * ((outer == null ? 1 : outer.at(r)) - (inner == null ? less : inner.at(r))));
  }

  private int first(int axis, double[] d) {
    return axis < cell.periods()
        ? (int) Math.ceil(-dot(d, cell.dual(axis)) - radius / cell.height(axis))
        : 0;
  }

  private int last(int axis, double[] d) {
    return axis < cell.periods()
        ? (int) Math.floor(-dot(d, cell.dual(axis)) + radius / cell.height(axis))
        : 0;
  }
}
