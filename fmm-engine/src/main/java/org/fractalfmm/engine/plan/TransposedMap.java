package org.fractalfmm.engine.plan;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fractalfmm.api.columns.Derivatives;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.engine.check.Measurement;
import org.fractalfmm.engine.geometry.ChainRule;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.kernel.TransposedKernel;
import org.fractalfmm.engine.operators.OperatorStore;
import org.fractalfmm.engine.periodic.PlannedSum;
import org.fractalfmm.engine.runtime.ProgressMeter;
import org.fractalfmm.engine.settings.SumRequest;

/**
 * The transpose of a sum: one sum from the targets back to the sources for each order of
 * derivative. The orders differ in their units, so in one sum the errors of one could swamp
 * another.
 */
public final class TransposedMap implements LinearMap {
  private final RealKernel kernel;
  private final ChainRule chainRule;
  private final List<PlannedSum> byOrder = new ArrayList<>();

  /** One sum of all orders, by which results are checked. */
  private final Supplier<ForwardMap> whole;

  /** Plans the transpose of a sum, whose kernel's operators are in a store. */
  public TransposedMap(Planner planner, SumRequest sum, OperatorStore store) {
    Kernel given = sum.settings().kernel().value();
    kernel = new RealKernel(given, sum.dimension(), sum.settings().derivatives());
    chainRule = new ChainRule(sum, kernel);
    Kernel ofValues = TransposedKernel.ofValues(kernel);
    SumRequest values = sum.reversed(ofValues);
    byOrder.add(planner.plan(values, ofValues.equals(given) ? store : store.transposed(0)));
    for (int order = 1; order < kernel.quantities(); order++) {
      RealKernel upTo = new RealKernel(given, sum.dimension(), Derivatives.of(true, order == 2));
      byOrder.add(
          planner.plan(sum.reversed(new TransposedKernel(upTo, order)), store.transposed(order)));
    }
    SumRequest all =
        kernel.differentiated() ? sum.reversed(new TransposedKernel(kernel, 0)) : values;
    whole =
        Suppliers.memoize(
            () ->
                ForwardMap.of(
                    kernel.differentiated()
                        ? planner.plan(all.undivided(), store.transposed(3))
                        : byOrder.get(0),
                    all));
  }

  @Override
  public List<double[]> apply(List<double[]> charges, ProgressMeter meter) {
    List<double[]> weights = alongImages(charges);
    double orders = byOrder.size();
    List<double[]> results = byOrder.get(0).apply(select(weights, 0), meter.part(0, 1 / orders));
    for (int order = 1; order < orders; order++) {
      List<double[]> more =
          byOrder
              .get(order)
              .apply(select(weights, order), meter.part(order / orders, (order + 1) / orders));
      for (int side = 0; side < results.size(); side++) {
        double[] sum = results.get(side);
        double[] part = more.get(side);
        Arrays.setAll(sum, i -> sum[i] + part[i]);
      }
    }
    return results;
  }

  @Override
  public Measurement measure(List<double[]> charges, List<double[]> results, ProgressMeter meter) {
    return whole.get().measure(alongImages(charges), results, meter);
  }

  private List<double[]> alongImages(List<double[]> charges) {
    if (!kernel.differentiated()) {
      return charges;
    }
    List<double[]> weights =
        charges.stream().map(given -> chainRule.widened(given.clone())).toList();
    weights.forEach(chainRule::applyTransposed);
    return weights;
  }

  /** The weights on the derivatives of one order. */
  private List<double[]> select(List<double[]> weights, int order) {
    int[] rows =
        IntStream.range(0, kernel.rows()).filter(row -> kernel.quantity(row) == order).toArray();
    return !kernel.differentiated()
        ? weights
        : weights.stream()
            .map(
                all -> {
                  double[] some = new double[all.length / kernel.rows() * rows.length];
                  Arrays.setAll(
                      some, at -> all[at / rows.length * kernel.rows() + rows[at % rows.length]]);
                  return some;
                })
            .toList();
  }

  @Override
  public int chargeSize() {
    return chainRule.resultSize();
  }

  @Override
  public int resultSize() {
    return kernel.columns();
  }

  @Override
  public List<PlannedSum> sums() {
    return List.copyOf(byOrder);
  }
}
