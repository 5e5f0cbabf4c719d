package org.fractalfmm.engine.lattice;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.fractalfmm.api.Workers;
import org.fractalfmm.engine.cell.ReducedCell;

/**
 * Chebyshev points in a box of displacements, in fractional coordinates. The first axis varies
 * fastest.
 *
 * @param half half of the box's length along each axis
 */
record NodeGrid(ReducedCell cell, double[] centre, double[] half, int[] orders) {
  private static final int NODES_A_TASK = 8;

  /** The grid of one point. */
  static NodeGrid at(ReducedCell cell, double... fractional) {
    return new NodeGrid(cell, fractional, new double[3], new int[] {1, 1, 1});
  }

  int size() {
    return orders[0] * orders[1] * orders[2];
  }

  /**
   * Adds a function's entries at the nodes to values, as [entry][node].
   *
   * @param flat the first axes, along which it is constant, so that it is evaluated once for them
   * @param function makes, for each thread, the function of a Cartesian displacement
   */
  void add(
      double[][] values, int flat, Supplier<UnaryOperator<double[]>> function, Workers workers) {
    int alike = Arrays.stream(orders, 0, flat).reduce(1, (a, b) -> a * b);
    int count = size() / alike;
    int each = flat == 0 ? NODES_A_TASK : 1;
    workers.run(
        (count + each - 1) / each,
        () -> {
          UnaryOperator<double[]> own = function.get();
          return task -> {
            for (int node = task * each * alike;
                node < Math.min(count, (task + 1) * each) * alike;
                node += alike) {
              double[] entries = own.apply(displacement(node, flat));
              for (int entry = 0; entry < entries.length; entry++) {
                for (int same = node; same < node + alike; same++) {
                  values[entry][same] += entries[entry];
                }
              }
            }
          };
        });
  }

  private double[] displacement(int node, int flat) {
    double[] fractional = new double[3];
    for (int axis = 0, rest = node; axis < 3; rest /= orders[axis++]) {
      fractional[axis] =
          axis < flat
              ? 0
              : centre[axis] + half[axis] * Chebyshev.node(rest % orders[axis], orders[axis]);
    }
    return cell.cartesian(fractional);
  }
}
