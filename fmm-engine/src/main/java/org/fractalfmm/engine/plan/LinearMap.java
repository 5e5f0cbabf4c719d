package org.fractalfmm.engine.plan;

import java.util.List;
import org.fractalfmm.engine.check.Measurement;
import org.fractalfmm.engine.periodic.PlannedSum;
import org.fractalfmm.engine.runtime.ProgressMeter;

/**
 * What a plan applies. Charges and results are as the user has them, one array for each right-hand
 * side.
 */
public interface LinearMap {
  List<double[]> apply(List<double[]> charges, ProgressMeter meter);

  Measurement measure(List<double[]> charges, List<double[]> results, ProgressMeter meter);

  /** The doubles in one source's charge. */
  int chargeSize();

  /** The doubles in one target's result. */
  int resultSize();

  /** The sums that it is made of, of which the first has the tree that describes it. */
  List<PlannedSum> sums();
}
