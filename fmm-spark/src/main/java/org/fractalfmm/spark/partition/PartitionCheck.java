package org.fractalfmm.spark.partition;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fractalfmm.engine.kernel.Norms;
import org.fractalfmm.engine.kernel.RealKernel;

/**
 * One partition's share of the sampled error check. All arrays have an element for each right-hand
 * side.
 *
 * @param exact the direct sums over its sources, at the checked targets of all partitions
 * @param computed its results at its own checked targets
 * @param norms the norm of all its results, for each quantity
 * @param planErrors likewise, the norm of the errors that its plans' own checks measured
 * @param planLost whether one of those checks knew no digit of its results
 */
public record PartitionCheck(
    List<double[]> exact,
    List<double[]> computed,
    List<double[]> norms,
    List<double[]> planErrors,
    boolean planLost)
    implements Serializable {
  /** The results of one of a partition's plans, and the relative error that its own check found. */
  public record Contribution(List<double[]> results, double error) {}

  /**
   * Gathers what the driver needs to judge one partition's results.
   *
   * @param exact the direct sums over its sources, at the checked targets of all partitions
   * @param targets all its targets
   * @param checked those of them that are checked
   * @param results the sums at all its targets
   * @param terms the results of each of its plans, which add up to those sums
   */
  public static PartitionCheck of(
      RealKernel kernel,
      List<double[]> exact,
      ChargedPoints targets,
      ChargedPoints checked,
      List<double[]> results,
      List<Contribution> terms) {
    int rows = kernel.rows();
    int[] places =
        IntStream.range(0, checked.size())
            .map(i -> find(targets, checked.point(i, new double[checked.dimension()])))
            .toArray();
    PartitionCheck check =
        new PartitionCheck(
            exact,
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            terms.stream().anyMatch(term -> term.error() == 1));
    for (int side = 0; side < results.size(); side++) {
      double[] result = results.get(side);
      check.computed.add(
          Arrays.stream(places)
              .mapToObj(place -> Arrays.stream(result, place * rows, (place + 1) * rows))
              .flatMapToDouble(row -> row)
              .toArray());
      check.norms.add(addNorms(kernel, result, 1, new double[kernel.quantities()]));
      double[] errors = new double[kernel.quantities()];
      for (Contribution term : terms) {
        addNorms(kernel, term.results().get(side), term.error(), errors);
      }
      check.planErrors.add(errors);
    }
    return check;
  }

  private static double[] addNorms(
      RealKernel kernel, double[] result, double factor, double[] norms) {
    for (int row = 0; row < kernel.rows(); row++) {
      norms[kernel.quantity(row)] =
          Math.hypot(norms[kernel.quantity(row)], factor * Norms.of(result, row, kernel.rows()));
    }
    return norms;
  }

  /**
   * A target's index, found by its coordinates, since a partition that is computed again may come
   * in another order.
   */
  private static int find(ChargedPoints targets, double[] point) {
    double[] other = new double[point.length];
    for (int i = 0; i < targets.size(); i++) {
      if (Arrays.equals(point, targets.point(i, other))) {
        return i;
      }
    }
    throw Partitioning.inputChanged();
  }

  /** Whether some results are zero on all partitions, although their terms are not. */
  public static boolean lost(List<PartitionCheck> checks) {
    List<double[]> first = checks.get(0).norms;
    int quantities = first.get(0).length;
    return checks.stream().anyMatch(PartitionCheck::planLost)
        && IntStream.range(0, first.size() * quantities)
            .anyMatch(
                i ->
                    checks.stream()
                        .allMatch(check -> check.norms.get(i / quantities)[i % quantities] == 0));
  }

  /**
   * The estimate of ||results - exact|| / ||exact||, the worst over right-hand sides and
   * quantities. It is the larger of two: the plans' own checks, which sample more targets, and the
   * direct sums at the checked targets, which alone include the error of the exchanged expansions.
   */
  public static double error(
      RealKernel kernel, List<BlockCensus> censuses, List<PartitionCheck> checks) {
    double[] weights =
        censuses.stream().map(BlockCensus::weights).flatMapToDouble(Arrays::stream).toArray();
    double worst = 0;
    for (int side : IntStream.range(0, checks.get(0).exact.size()).toArray()) {
      double[] computed =
          checks.stream()
              .flatMapToDouble(check -> Arrays.stream(check.computed.get(side)))
              .toArray();
      double[] errors = new double[kernel.quantities()];
      for (int at : IntStream.range(0, computed.length).toArray()) {
        double exact = checks.stream().mapToDouble(check -> check.exact.get(side)[at]).sum();
        int quantity = kernel.quantity(at % kernel.rows());
        errors[quantity] =
            Math.hypot(
                errors[quantity], Math.sqrt(weights[at / kernel.rows()]) * (computed[at] - exact));
      }
      for (int quantity : IntStream.range(0, errors.length).toArray()) {
        double norm =
            checks.stream()
                .mapToDouble(check -> check.norms.get(side)[quantity])
                .reduce(0, Math::hypot);
        double planError =
            checks.stream()
                .mapToDouble(check -> check.planErrors.get(side)[quantity])
                .reduce(0, Math::hypot);
        worst = Math.max(worst, Norms.relative(Math.max(planError, errors[quantity]), norm));
      }
    }
    return worst;
  }
}
