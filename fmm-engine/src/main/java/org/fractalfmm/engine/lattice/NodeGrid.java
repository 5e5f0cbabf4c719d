package org.fractalfmm.engine.lattice;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fractalfmm.api.Workers;
import org.fractalfmm.engine.cell.ReducedCell;

/**
 * Chebyshev points in a box of displacements, in fractional coordinates. The first axis varies
 * fastest.
 *
 * @param half half of the box's length along each axis
 */
record NodeGrid(ReducedCell cell, double[] centre, double[] half, int[] orders) {

  /** The grid of one point. */
  static NodeGrid at(ReducedCell cell, double... fractional) {
    return new NodeGrid(cell, fractional, new double[3], new int[] {1, 1, 1});
  }

  int size() {
    return orders[0] * orders[1] * orders[2];
  }

  /**
   * Adds a function's entries at the nodes to values, as [entry][node]. It is evaluated once for
   * nodes that are alike.
   *
   * @param flat the first axes, along which it is constant
   * @param symmetries those that it has, which count if it is constant along no axis
   * @param function makes, for each thread, the function of a Cartesian displacement
   */
  void add(
      double[][] values,
      int flat,
      List<AxisSymmetry> symmetries,
      Supplier<UnaryOperator<double[]>> function,
      Workers workers) {
    int[] firsts = flat == 0 ? firstImages(symmetries) : firstOfPlanes(flat);
    int[] distinct = IntStream.range(0, size()).filter(node -> firsts[node] == node).toArray();
    double[][] entries = new double[size()][];
    workers.run(
        distinct.length,
        () -> {
          UnaryOperator<double[]> own = function.get();
          return task -> entries[distinct[task]] = own.apply(displacement(distinct[task], flat));
        });
    for (int node = 0; node < firsts.length; node++) {
      for (int entry = 0; entry < values.length; entry++) {
        values[entry][node] += entries[firsts[node]][entry];
      }
    }
  }

  /** The nodes at which a function with these symmetries is evaluated. */
  long distinctNodes(List<AxisSymmetry> symmetries) {
    return Arrays.stream(firstImages(symmetries)).distinct().count();
  }

  private int[] firstOfPlanes(int flat) {
    int alike = Arrays.stream(orders, 0, flat).reduce(1, (a, b) -> a * b);
    return IntStream.range(0, size()).map(node -> node - node % alike).toArray();
  }

  /** For each node, the first that the symmetries of this grid lead to. */
  private int[] firstImages(List<AxisSymmetry> symmetries) {
    List<AxisSymmetry> kept = symmetries.stream().filter(this::isKeptBy).toList();
    int[] firsts = new int[size()];
    for (int node = 0; node < firsts.length; node++) {
      int[] indices = {
        node % orders[0], node / orders[0] % orders[1], node / orders[0] / orders[1]
      };
      int first = node;
      for (AxisSymmetry symmetry : kept) {
        first = Math.min(first, image(indices, symmetry));
      }
      firsts[node] = first == node ? node : firsts[first];
    }
    return firsts;
  }

  private int image(int[] indices, AxisSymmetry symmetry) {
    int image = 0;
    for (int axis = 2; axis >= 0; axis--) {
      int index = indices[symmetry.from()[axis]];
      image =
          image * orders[axis] + (symmetry.signs()[axis] > 0 ? index : orders[axis] - 1 - index);
    }
    return image;
  }

  private boolean isKeptBy(AxisSymmetry symmetry) {
    return IntStream.range(0, 3)
        .allMatch(
            axis -> {
              int from = symmetry.from()[axis];
              return orders[from] == orders[axis]
                  && half[from] == half[axis]
                  && symmetry.signs()[axis] * centre[from] == centre[axis];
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
