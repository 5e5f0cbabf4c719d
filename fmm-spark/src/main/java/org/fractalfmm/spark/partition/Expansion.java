package org.fractalfmm.spark.partition;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * The multipole expansion of a region. It is a set of charges at the nodes, so a partition that
 * receives it treats those as further sources.
 *
 * @param charges [field][node], flat
 */
public record Expansion(Region region, int order, double[] charges) implements Serializable {
  /** The sum of several partitions' shares of one region, added in the order given. */
  public static Expansion sum(List<Expansion> shares) {
    Expansion first = shares.get(0);
    double[] sum = new double[first.charges.length];
    for (Expansion share : shares) {
      Arrays.setAll(sum, i -> sum[i] + share.charges[i]);
    }
    return new Expansion(first.region, first.order, sum);
  }
}
