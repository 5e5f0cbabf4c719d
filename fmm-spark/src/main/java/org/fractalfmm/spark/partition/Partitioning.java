package org.fractalfmm.spark.partition;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.strategy.Costs;

/**
 * Cuts the blocks, in Morton order, into runs of equal modelled cost.
 *
 * @param owners for each block, its partition
 */
@DefaultSerializer(JavaSerializer.class)
public record Partitioning(TopTree top, int[] owners, int partitions) implements Serializable {
  /** Enough of a sample to place each cut, and to tell the dimension around it. */
  public static final int SAMPLES_A_PARTITION = 2048;

  /** The fewest blocks in a partition of average size, which sets how finely cuts are placed. */
  private static final int BLOCKS_A_PARTITION = 32;

  /** Nanoseconds for a point whatever its surroundings: unpacking, sorting it twice, its result. */
  private static final double HANDLING = 1000;

  /**
   * Builds the top tree from a sample, and gives each block to a partition.
   *
   * @param all the bounding box of the sources and the targets
   * @param sample a uniform sample of the sources and the targets together
   */
  public static Partitioning of(Bounds all, ChargedPoints sample, int partitions, Costs costs) {
    TopTree top =
        new TopTree(
            Region.around(all.corners()),
            sample,
            Math.max(1, sample.size() / partitions / BLOCKS_A_PARTITION));
    double[] weights = weights(top, sample, costs);
    double share = Math.max(1, Arrays.stream(weights).sum()) / partitions;
    int[] owners = new int[top.size()];
    double[] before = {0};
    top.descend(
        cell -> {
          owners[cell] = (int) Math.min(partitions - 1, (before[0] + weights[cell] / 2) / share);
          before[0] += weights[cell];
          return true;
        });
    return new Partitioning(top, owners, partitions);
  }

  /** Each block's points, times what a point costs at the dimension that the set has around it. */
  private static double[] weights(TopTree top, ChargedPoints sample, Costs costs) {
    Map<Integer, int[]> blocks = top.group(sample);
    int[] counts = new int[top.size()];
    blocks.forEach((block, members) -> counts[block] = members.length);
    for (int cell = top.size() - 1; cell > 0; cell--) {
      counts[top.parent(cell)] += counts[cell];
    }
    Map<Integer, List<Integer>> districts = new HashMap<>();
    for (int block : blocks.keySet()) {
      int district = block;
      while (district > 0 && counts[top.parent(district)] <= 2 * SAMPLES_A_PARTITION) {
        district = top.parent(district);
      }
      districts.computeIfAbsent(district, unused -> new ArrayList<>()).add(block);
    }
    double overall = dimension(sample, sample.dimension());
    double[] weights = new double[top.size()];
    for (List<Integer> district : districts.values()) {
      int[] members = district.stream().map(blocks::get).flatMapToInt(Arrays::stream).toArray();
      double cost = costOfAPoint(dimension(sample.select(members), overall), costs);
      district.forEach(block -> weights[block] = counts[block] * cost);
    }
    return weights;
  }

  private static double dimension(ChargedPoints points, double ifTooFew) {
    double dimension = points.fractalDimension();
    return Double.isNaN(dimension) ? ifTooFew : dimension;
  }

  /**
   * With n points in a leaf a point costs n * near + far / n, whose least is 2 sqrt(near * far).
   */
  private static double costOfAPoint(double dimension, Costs costs) {
    double colleagues = Math.pow(3, dimension);
    double near = colleagues * costs.pair();
    double far = (Math.pow(6, dimension) - colleagues) * costs.translation() + costs.cell();
    // Without a far field, every target costs the same.
    return Double.isFinite(far) ? HANDLING + costs.point() + 2 * Math.sqrt(near * far) : 1;
  }

  /** The partition of a point, whose first numbers are its coordinates. */
  public int owner(double[] point) {
    int block = top.block(point);
    if (block < 0) {
      throw inputChanged();
    }
    return owners[block];
  }

  /** The failure when a point is not where an earlier reading of the input put it. */
  static BadInputException inputChanged() {
    return new BadInputException(
        "the input gave other points when it was read again; cache it, or save it first");
  }
}
