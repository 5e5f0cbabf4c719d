package org.fractalfmm.engine.operators;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.scheme.Basis;
import org.fractalfmm.api.scheme.CellKernel;
import org.fractalfmm.api.scheme.Scheme;
import org.fractalfmm.api.scheme.Translation;
import org.fractalfmm.tree.Offsets;

/** Finds the lowest order, and operators for it, whose measured error is within a budget. */
public final class OrderSearch {
  /** The share of the budget for interpolation. Compression has as much, in quadrature. */
  private static final double INTERPOLATION = 0.7;

  private static final double COMPRESSION = 0.7;

  /** A few close pairs dominate a measured error, so it scatters by about this factor. */
  private static final double SCATTER = 1.3;

  private static final int ATTEMPTS = 4;

  /** Operators of an order. */
  record OrderedM2l(int order, Translation translation) {}

  private final Scheme scheme;
  private final int dimension;
  private final Workers workers;
  private final Map<Integer, Basis> bases = new HashMap<>();

  public OrderSearch(Scheme scheme, int dimension, Workers workers) {
    this.scheme = scheme;
    this.dimension = dimension;
    this.workers = workers;
  }

  public Basis basis(int order) {
    return bases.computeIfAbsent(order, unused -> scheme.basis(dimension, order));
  }

  /** The lowest order in a range whose interpolation error is within a limit; 0 if none. */
  public int order(ErrorProbe probe, int lowest, int highest, double limit) {
    for (int order = lowest; order <= highest; order++) {
      if (probe.interpolationError(basis(order), limit) <= limit) {
        return order;
      }
    }
    return 0;
  }

  /**
   * Operators whose error is about 1 or less on the probe, whose kernel is scaled by the budget.
   */
  Optional<OrderedM2l> translation(
      ErrorProbe probe, CellKernel kernel, int[] codes, int lowest, int highest) {
    int order = order(probe, lowest, highest, INTERPOLATION);
    double compression = COMPRESSION;
    for (int attempt = 0; attempt < ATTEMPTS && order > 0 && order <= highest; attempt++) {
      OrderedM2l found = at(order, kernel, codes, compression);
      double error = probe.translationError(basis(order), found.translation(), codes);
      if (error <= SCATTER) {
        return Optional.of(found);
      }
      if (Double.isNaN(error)) {
        break;
      }
      compression *= Math.max(0.1, 0.8 / error);
      order += attempt > 0 ? 1 : 0;
    }
    return Optional.empty();
  }

  /** Operators of a given order, unchecked. */
  OrderedM2l at(int order, CellKernel kernel, int[] codes, double compression) {
    int[][] offsets = new int[codes.length][];
    Arrays.setAll(offsets, i -> Offsets.components(codes[i], dimension));
    return new OrderedM2l(order, basis(order).translation(kernel, offsets, compression, workers));
  }
}
