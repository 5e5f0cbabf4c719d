package org.fractalfmm.engine.partition;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.plan.Norms;

/**
 * One partition's share of the sampled error check. All arrays have an element for each right-hand
 * side.
 *
 * @param exact the direct sums over its sources, at the checked targets of all partitions
 * @param computed its results at its own checked targets
 * @param norms the norm of all its results, for each quantity
 * @param own likewise the norm of the errors that its plans measured in themselves
 */
public record Audit(
    List<double[]> exact, List<double[]> computed, List<double[]> norms, List<double[]> own)
    implements Serializable {
  /** The results of one of a partition's plans, and the relative error that its own check found. */
  public record Term(List<double[]> results, double error) {}

  /**
   * Takes the partition's targets, those that are checked, their results, and the terms of those.
   */
  public static Audit of(
      RealKernel kernel,
      List<double[]> exact,
      Cloud targets,
      Cloud checked,
      List<double[]> results,
      List<Term> terms) {
    int rows = kernel.rows();
    int[] places =
        IntStream.range(0, checked.size())
            .map(i -> find(targets, checked.point(i, new double[checked.dimension()])))
            .toArray();
    Audit audit = new Audit(exact, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (int side = 0; side < results.size(); side++) {
      double[] result = results.get(side);
      audit.computed.add(
          Arrays.stream(places)
              .mapToObj(place -> Arrays.stream(result, place * rows, (place + 1) * rows))
              .flatMapToDouble(row -> row)
              .toArray());
      audit.norms.add(addNorms(kernel, result, 1, new double[kernel.quantities()]));
      double[] errors = new double[kernel.quantities()];
      for (Term term : terms) {
        addNorms(kernel, term.results().get(side), term.error(), errors);
      }
      audit.own.add(errors);
    }
    return audit;
  }

  private static double[] addNorms(
      RealKernel kernel, double[] result, double factor, double[] norms) {
    for (int row = 0; row < kernel.rows(); row++) {
      norms[kernel.quantity(row)] =
          Math.hypot(norms[kernel.quantity(row)], factor * Norms.of(result, row, kernel.rows()));
    }
    return norms;
  }

  /** By coordinates, since a partition that is computed again may come in another order. */
  private static int find(Cloud targets, double[] point) {
    double[] other = new double[point.length];
    for (int i = 0; i < targets.size(); i++) {
      if (Arrays.equals(point, targets.point(i, other))) {
        return i;
      }
    }
    throw new BadInputException(
        "the input gave other points when it was read again; cache it, or save it first");
  }

  /**
   * The estimate of ||results - exact|| / ||exact||, the worst over sides and quantities. The
   * plans' own checks look harder, but only the checked targets see the error of what was sent.
   */
  public static double error(RealKernel kernel, List<Census> censuses, List<Audit> audits) {
    double[] stands =
        censuses.stream().map(Census::stands).flatMapToDouble(Arrays::stream).toArray();
    double worst = 0;
    for (int side : IntStream.range(0, audits.get(0).exact.size()).toArray()) {
      double[] computed =
          audits.stream()
              .flatMapToDouble(audit -> Arrays.stream(audit.computed.get(side)))
              .toArray();
      double[] errors = new double[kernel.quantities()];
      for (int at : IntStream.range(0, computed.length).toArray()) {
        double exact = audits.stream().mapToDouble(audit -> audit.exact.get(side)[at]).sum();
        int quantity = kernel.quantity(at % kernel.rows());
        errors[quantity] =
            Math.hypot(
                errors[quantity], Math.sqrt(stands[at / kernel.rows()]) * (computed[at] - exact));
      }
      for (int quantity : IntStream.range(0, errors.length).toArray()) {
        double norm =
            audits.stream()
                .mapToDouble(audit -> audit.norms.get(side)[quantity])
                .reduce(0, Math::hypot);
        double own =
            audits.stream()
                .mapToDouble(audit -> audit.own.get(side)[quantity])
                .reduce(0, Math::hypot);
        worst = Math.max(worst, Norms.relative(Math.max(own, errors[quantity]), norm));
      }
    }
    return worst;
  }
}
