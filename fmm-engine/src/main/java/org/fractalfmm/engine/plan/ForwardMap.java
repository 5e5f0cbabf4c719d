package org.fractalfmm.engine.plan;

import java.util.List;
import org.fractalfmm.engine.check.Measurement;
import org.fractalfmm.engine.check.SampledCheck;
import org.fractalfmm.engine.geometry.ChainRule;
import org.fractalfmm.engine.periodic.PlannedSum;
import org.fractalfmm.engine.runtime.ProgressMeter;
import org.fractalfmm.engine.settings.SumRequest;

/** A sum as it was asked for. */
public record ForwardMap(PlannedSum planned, ChainRule chainRule) implements LinearMap {
  public static ForwardMap of(PlannedSum planned, SumRequest sum) {
    return new ForwardMap(planned, new ChainRule(sum, planned.own().kernel()));
  }

  @Override
  public List<double[]> apply(List<double[]> charges, ProgressMeter meter) {
    List<double[]> results = planned.apply(charges, meter);
    results.forEach(chainRule::apply);
    return results.stream().map(chainRule::narrowed).toList();
  }

  @Override
  public Measurement measure(List<double[]> charges, List<double[]> results, ProgressMeter meter) {
    return new SampledCheck(planned, chainRule)
        .run(charges, results.stream().map(chainRule::widened).toList(), meter);
  }

  @Override
  public int chargeSize() {
    return planned.own().kernel().columns();
  }

  @Override
  public int resultSize() {
    return chainRule.resultSize();
  }

  @Override
  public List<PlannedSum> sums() {
    return List.of(planned);
  }
}
