package org.fractalfmm.spark.partition;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fractalfmm.engine.check.TargetSample;

/**
 * What one partition holds, block by block.
 *
 * @param sources the number of sources in each block that has any
 * @param targets the bounding box of the targets in each block that has any
 * @param checked the targets at which the error will be measured
 * @param weights for each of those, the number of targets that it represents
 */
@DefaultSerializer(JavaSerializer.class)
public record BlockCensus(
    Map<Integer, Integer> sources, List<Bounds> targets, ChargedPoints checked, double[] weights)
    implements Serializable {
  /**
   * Counts a partition's points, and draws about {@code checks} targets for the error check. Half
   * are drawn evenly over the targets and half evenly over the blocks, so that outliers are drawn
   * too.
   */
  @SuppressWarnings("ReferenceEquality") // Targets that are the sources are one object.
  public static BlockCensus of(
      TopTree top, ChargedPoints sources, ChargedPoints targets, int checks) {
    Map<Integer, int[]> ofTargets = top.group(targets);
    Map<Integer, Integer> counts = new HashMap<>();
    (sources == targets ? ofTargets : top.group(sources))
        .forEach((block, members) -> counts.put(block, members.length));
    List<Bounds> boxes = new ArrayList<>();
    double[] point = new double[targets.dimension()];
    for (int[] members : ofTargets.values()) {
      Bounds box = Bounds.empty(point.length);
      Arrays.stream(members).forEach(i -> box.add(targets.point(i, point)));
      boxes.add(box);
    }
    int[] ordered = ofTargets.values().stream().flatMapToInt(Arrays::stream).toArray();
    float[] shares = new float[ordered.length];
    int at = 0;
    for (int[] members : ofTargets.values()) {
      Arrays.fill(
          shares,
          at,
          at + members.length,
          1f / ordered.length + 1f / ofTargets.size() / members.length);
      at += members.length;
    }
    TargetSample sample = TargetSample.draw(shares, checks);
    int[] chosen = Arrays.stream(sample.slots()).map(slot -> ordered[slot]).toArray();
    double[] weights = Arrays.stream(sample.chances()).map(chance -> 1 / chance).toArray();
    return new BlockCensus(counts, boxes, targets.select(chosen), weights);
  }
}
