package org.fractalfmm.engine.lattice;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fractalfmm.engine.cell.ReducedCell;

/**
 * Fits Chebyshev series to a function's entries on a box, with the orders that the decay of their
 * coefficients asks for.
 *
 * @param allowed the error that is aimed at
 * @param scale the size of the function's terms, to which its rounding is relative
 * @param affordable whether the function may be evaluated on a grid
 */
record SeriesFit(double allowed, double scale, Predicate<NodeGrid> affordable) {
  private static final int FIRST_ORDER = 6;

  /**
   * The last two terms, one of each parity, exceed the first that is left out by more than this.
   */
  private static final double LAST_TERMS = 3;

  /** From this order on, the decay foretells whether the highest would do. */
  private static final int TELLING_ORDER = 20;

  /** A series for each entry; none if no order resolves the function. */
  Optional<List<Tensor>> of(
      ReducedCell cell, double[] centre, double[] half, Function<NodeGrid, double[][]> function) {
    int[] orders =
        IntStream.range(0, 3).map(axis -> axis < cell.dimension() ? FIRST_ORDER : 1).toArray();
    while (true) {
      NodeGrid grid = new NodeGrid(cell, centre, half, orders);
      if (Arrays.stream(orders).anyMatch(order -> order > Chebyshev.MOST)
          || !affordable.test(grid)) {
        return Optional.empty();
      }
      List<Tensor> series =
          Stream.of(function.apply(grid))
              .map(values -> coefficients(new Tensor(grid.orders(), values)))
              .toList();
      orders = IntStream.range(0, 3).map(axis -> order(Tensor.slabNorms(series, axis))).toArray();
      if (Arrays.equals(orders, grid.orders())) {
        return Optional.of(series);
      }
    }
  }

  /** The terms that matter along an axis, given the norms of all. */
  static int needed(double[] norms, double allowed) {
    int terms = norms.length;
    for (double dropped = 0; terms > 1 && (dropped += norms[terms - 1]) <= allowed; ) {
      terms--;
    }
    return terms;
  }

  /** The order to try along an axis, which is the present one if that is enough. */
  private int order(double[] norms) {
    int order = norms.length;
    if (order == 1) {
      return 1;
    }
    double last = Math.max(norms[order - 1], norms[order - 2]);
    int back = Math.max(2, order / 3);
    double rate =
        Math.log(Math.max(norms[order - 1 - back], norms[order - 2 - back]) / last) / back;
    boolean onlyRounding =
        last <= GreenFunction.NOISE * Math.max(scale, norms[0])
            && Math.max(norms[order - 3], norms[order - 4]) < 2 * last;
    if (last <= LAST_TERMS * allowed || onlyRounding) {
      return order;
    }
    double aim = Math.max(LAST_TERMS * allowed, 0x1p-52 * norms[0]);
    double foretold =
        rate > 0
            ? order + Math.max(2, Math.ceil(Math.log(last / aim) / rate))
            : Double.POSITIVE_INFINITY;
    boolean hopeless =
        order == Chebyshev.MOST
            || (order >= TELLING_ORDER && rate > 0 && foretold > 2 * Chebyshev.MOST);
    return hopeless
        ? Chebyshev.MOST + 1
        : (int) Math.min(Math.min(foretold, 3 * order), Chebyshev.MOST);
  }

  /** The mean comes off first, as the transform would spread its rounding over all terms. */
  private static Tensor coefficients(Tensor values) {
    double mean = Arrays.stream(values.data()).average().orElseThrow();
    Tensor series =
        new Tensor(
            values.sizes(), Arrays.stream(values.data()).map(value -> value - mean).toArray());
    for (int axis = 0; axis < 3; axis++) {
      series = series.along(axis, Chebyshev.transform(series.sizes()[axis]));
    }
    series.data()[0] += mean;
    return series;
  }
}
